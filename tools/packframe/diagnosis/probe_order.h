/* The order in which to compare things, so that a wrong guess fails soon. It starts scattered, and
 * whatever shows up a wrong guess moves towards the front. */
#ifndef DIAGNOSIS_PROBE_ORDER_H
#define DIAGNOSIS_PROBE_ORDER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A place in a sample. */
struct probe {
    int16_t x; /* a pixel or a clock, from the row's first */
    uint16_t row;
};

/* Mixes the probes, in the same way on every run. */
void scatter_probes(struct probe *probes, size_t count);

/* Safe while walking through the probes from the front. */
static inline void promote_probe(struct probe *probes, size_t index) {
    const struct probe promoted = probes[index];
    probes[index] = probes[index / 2];
    probes[index / 2] = promoted;
}

#endif
