/* A capture's word clock, from the times in its file. */
#ifndef CAPTURE_SERIAL_TIMEBASE_H
#define CAPTURE_SERIAL_TIMEBASE_H

#include "capture/capture.h"

/* A simulation that counts in steps of its default unit, 1 s or 1 ps, has no real times. */
#define LEAST_REAL_CLOCK_KHZ 1e3
#define MOST_REAL_CLOCK_KHZ 2e6

/* `word_seconds` is 0 if it is unknown. */
static inline void set_measured_clock(struct capture *capture, double word_seconds) {
    const double khz = word_seconds > 0 ? 1e-3 / word_seconds : 0;
    if (khz >= LEAST_REAL_CLOCK_KHZ && khz <= MOST_REAL_CLOCK_KHZ) {
        capture->measured_clock_khz = (uint32_t)(khz + 0.5);
    }
}

#endif
