/* One run of one kernel on seeded input, in buffers that show any access outside them: each lies
 * against a guard page or at an odd address, among canary bytes. */
#ifndef KERNELS_TRIAL_H
#define KERNELS_TRIAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MAX_TRIAL_BUFFERS 16

struct trial {
    uint64_t seed;
    uint8_t canary; /* also what an output starts as, so an unwritten byte differs between runs */
    unsigned side;  /* 0 or 1: the two runs of a comparison have memory of their own */
    size_t count;
    uint8_t *buffers[MAX_TRIAL_BUFFERS];
    size_t sizes[MAX_TRIAL_BUFFERS];
    size_t compared[MAX_TRIAL_BUFFERS]; /* the size, unless the kernel leaves the end undefined */
    uint32_t returned;
};

struct trial trial_begin(uint64_t seed, unsigned side);
uint8_t *trial_output(struct trial *trial, size_t size);
uint8_t *trial_input(struct trial *trial, size_t size);
void *trial_aligned_input(struct trial *trial, size_t size, size_t alignment);

/* Overwrites a third of an input with runs of zeros, and a third with runs of ones. */
void trial_add_extremes(struct trial *trial, uint8_t *bytes, size_t size);

/* NULL, or what is wrong. */
const char *trials_differ(const struct trial *reference, const struct trial *other);

#endif
