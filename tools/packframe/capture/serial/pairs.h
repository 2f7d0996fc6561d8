/* Finds differential pairs of which both wires were captured. */
#ifndef CAPTURE_SERIAL_PAIRS_H
#define CAPTURE_SERIAL_PAIRS_H

#include "capture/serial/traces.h"

struct pairs {
    uint64_t negatives;         /* the N wires */
    size_t partners[MAX_WIRES]; /* each P wire's N, or NO_WIRE */
    bool is_guess;              /* no name says which wire of a pair is P */
};

struct pairs find_pairs(const struct wires *wires, const struct trace *traces);

/* Whether one is the inverse of the other, but for a little skew. */
bool are_opposite(const struct trace *a, const struct trace *b);

#endif
