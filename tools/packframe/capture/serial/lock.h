/* A first run over a link's edges, which finds where its bits lie. Reading can then begin at the
 * very first bit, with no time to settle. */
#ifndef CAPTURE_SERIAL_LOCK_H
#define CAPTURE_SERIAL_LOCK_H

#include "capture/serial/grid.h"
#include "capture/serial/wiring.h"

/* In bits. A clock lane's edge that is further from its place is a fault of the clock. */
#define MOST_CLOCK_ERROR 0.9

/* The bits by which a wire's falling and rising edges come after the grid's. */
struct delays {
    double to[2];
};

/* With a clock lane, link 0's words start at the grid's multiples of 7. */
struct lock {
    bool is_locked;
    struct grid grid; /* settled, at the edge with which the link starts to run steadily */
    struct delays lanes[MAX_SERIAL_LANES], clocks[MAX_SERIAL_CLOCKS];
    double skews[MAX_SERIAL_LANES]; /* of each lane, in bits after its clock */
    bool clock_is_inverted[MAX_SERIAL_CLOCKS];
};

bool lock_to_edges(const struct wires *wires, const struct trace *traces,
                   const struct wiring *wiring, double bit_time, struct lock *lock);

/* 1100011 falls at the start of slot 2, and rises at that of slot 5. */
static inline double slot_of_clock_edge(bool level, bool is_inverted) {
    return level != is_inverted ? 5 : 2;
}

static inline double mean_delay(struct delays delays) {
    return (delays.to[0] + delays.to[1]) / 2;
}

/* The lanes and their clocks. */
uint64_t wires_of_link(const struct wiring *wiring);

#endif
