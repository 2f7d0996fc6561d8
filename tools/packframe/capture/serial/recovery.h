/* Turns a link's edges into bits, and those into raw words. */
#ifndef CAPTURE_SERIAL_RECOVERY_H
#define CAPTURE_SERIAL_RECOVERY_H

#include "capture/serial/lock.h"

struct recovery {
    double bit_time; /* over the whole capture, in its units */
    uint64_t edges;
    uint64_t stray_edges; /* near the middle of a bit */
    uint64_t lost_pulses; /* that came to no bit at all */
    uint64_t clock_faults, first_fault_word;
    bool stops_early; /* the link goes still or unknown well before the file ends */
};

/* The capture's link is settled. An error in writing is left in `spool`. Without a clock lane, the
 * words are cut from the first bit on, wherever their true boundary is. */
bool recover_words(const struct capture *capture, const struct wires *wires,
                   const struct wiring *wiring, const struct lock *lock, FILE *spool,
                   struct recovery *recovery);

#endif
