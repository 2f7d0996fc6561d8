/* A waveform: each lane's serial bits at their true times, the clock, and what the bits mean. */
#ifndef STREAM_VCD_H
#define STREAM_VCD_H

#include "stream/pfs.h"

/* Raster lines from the start of the video, both included. Line 0 brings any eDP preamble. */
struct line_range {
    uint32_t first, last;
};

struct waveform_choice {
    struct line_range lines;
    bool wires_only; /* no decoded signals, and a timescale that suits a logic analyser */
};

struct vcd;

/* NULL once a failure is reported. */
struct vcd *vcd_open(struct output *output, const struct pfs_header *header,
                     const struct waveform_choice *waveform);

/* Takes the stream from its start, in whole clocks. */
void vcd_write(struct vcd *vcd, const uint8_t *words, size_t size);

bool vcd_is_complete(const struct vcd *vcd);

/* Takes NULL. */
void vcd_close(struct vcd *vcd);

#endif
