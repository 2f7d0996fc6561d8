/* One thing to time. All workloads share the same input and output memory, so that none gains from
 * where its pages happen to lie. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

#include "io/report.h"

#include <packframe/packframe.h>

struct workload {
    char name[96];
    /* Sets up, and proves the output right. NULL, or what went wrong. May itself be NULL. */
    const char *(*prepare)(struct workload *workload);
    void (*run)(struct workload *workload);
    void (*release)(struct workload *workload); /* or NULL */
    size_t bytes;                               /* written by a run */

    pf_config config;
    void *state;
    unsigned variant;

    bool verified, failed;
    double best_seconds; /* of the repetitions; 0 if it has not run */
};

/* Registers a copy of `workload` under a name, unless that name is taken; returns the name's one.
 */
struct workload *add_workload(struct workload workload, const char *format, ...) PRINTF_LIKE(2);

/* A memcpy of that many bytes. */
struct workload *add_memcpy(size_t bytes);

void record_time(const char *name, double seconds);
bool any_workload_failed(void);

/* Noise; and room for any output, and for its reference. */
uint8_t *input_memory(void);
uint8_t *output_memory(void);
uint8_t *reference_memory(void);

/* A screen with 1920x1080's blanking: RGB, the default dither, two LVDS links. */
pf_config screen_config(uint32_t width, uint32_t height);
pf_config panel_config(const char *name);

size_t output_bytes(const pf_config *config);
size_t source_bytes(const pf_config *config);
ptrdiff_t source_stride(const pf_config *config);

#endif
