/* Writes a stream in one of the file formats. */
#ifndef STREAM_WRITER_H
#define STREAM_WRITER_H

#include "stream/format.h"
#include "stream/pfs.h"
#include "stream/vcd.h"

struct writer {
    struct output output;
    enum stream_format format;
    pf_sizes sizes;
    pf_word_shape words;
    struct pfs_totals totals;

    /* If the stream repeats after so many frames, their checksums are worked out once. Else 0. */
    uint32_t period;
    uint32_t frame_checksums[PF_DITHER_MAX_CYCLE];

    struct vcd *vcd; /* NULL for any other format */
};

bool writer_open(struct writer *writer, const char *path, enum stream_format format,
                 const struct pfs_header *header, const struct waveform_choice *waveform);

/* Takes as many words on every lane. */
void writer_write(struct writer *writer, const uint8_t *words, size_t size);

void writer_end_frame(struct writer *writer);

/* False once the output has failed or closed, or a waveform has all its lines. */
bool writer_wants_more(const struct writer *writer);

/* As output_close. */
bool writer_close(struct writer *writer, bool keep);

#endif
