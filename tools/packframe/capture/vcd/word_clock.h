/* Finds which of a simulation's clocks its buses follow. */
#ifndef CAPTURE_VCD_WORD_CLOCK_H
#define CAPTURE_VCD_WORD_CLOCK_H

#include "capture/vcd/waveform.h"

#define MAX_CLOCKS 64

struct clock {
    size_t column;
    double period; /* in the file's units; 0 if it has no steady one */
    bool is_named; /* as a clock */
};

struct clocks {
    struct clock items[MAX_CLOCKS];
    size_t count;
    bool has_reset;
    uint64_t reset_end;
};

/* Lists the wires that rise at a steady rate, and finds when reset ends. */
bool find_clocks(struct waveform *waveform, struct clocks *clocks);

struct word_clock {
    const struct clock *clock; /* NULL if there is none */
    const struct clock *rival; /* one at another rate that fits as well; or NULL */
    bool is_in_step;           /* the buses change once per period at most, at one point in it */
    uint64_t stride;           /* above 1 if busy buses change only once in so many periods */
};

bool choose_word_clock(struct waveform *waveform, const struct clocks *clocks, const size_t *buses,
                       size_t bus_count, struct word_clock *choice);

#endif
