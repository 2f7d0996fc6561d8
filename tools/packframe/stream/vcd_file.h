/* The syntax of a value change dump: signals, times, and a line for each change. */
#ifndef STREAM_VCD_FILE_H
#define STREAM_VCD_FILE_H

#include "io/output.h"

#define VCD_MAX_SIGNALS 32

struct vcd_signal {
    unsigned width;
    uint32_t value;
    bool has_value;
};

/* Time is counted in ticks, which need not be whole picoseconds. */
struct vcd_tick {
    uint64_t numerator, denominator; /* of a millisecond */
};

enum vcd_timescale {
    VCD_PICOSECONDS,
    VCD_COARSE /* as coarse as still shows each tick, for readers that make a sample of each unit */
};

struct vcd_file {
    struct output *output;
    struct vcd_tick tick;
    uint64_t units_per_millisecond; /* of the timescale */
    uint64_t now;                   /* in ticks; the caller moves it on */
    uint64_t stamped;
    struct vcd_signal signals[VCD_MAX_SIGNALS];
    size_t signal_count;
};

void vcd_file_begin(struct vcd_file *file, struct output *output, struct vcd_tick tick,
                    enum vcd_timescale timescale);

/* Signals are numbered from 0 as they are declared. */
void vcd_file_declare(struct vcd_file *file, unsigned width, const char *name);
void vcd_file_end_declarations(struct vcd_file *file);

/* Writes nothing if the signal has that value already. */
void vcd_file_set(struct vcd_file *file, size_t signal, uint32_t value);

/* Writes the present time, unless that is done. */
void vcd_file_stamp(struct vcd_file *file);

#endif
