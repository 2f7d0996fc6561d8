#include "diagnosis/probe_order.h"

void scatter_probes(struct probe *probes, size_t count) {
    /* A Fisher-Yates shuffle on Knuth's 64-bit linear congruential generator. */
    uint64_t state = 1;
    for (size_t left = count; left > 1; left--) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        const size_t picked = (size_t)((state >> 32) * left >> 32);

        const struct probe last = probes[left - 1];
        probes[left - 1] = probes[picked];
        probes[picked] = last;
    }
}
