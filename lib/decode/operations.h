/* All that the decoder and the probe ask of a link. Each link keeps its state to itself, in memory
 * that is aligned for any type and starts as zeros. */
#ifndef PF_DECODE_OPERATIONS_H
#define PF_DECODE_OPERATIONS_H

#include "receiver.h"

#include <packframe/probe.h>

#define PF_STATE_ALIGNMENT _Alignof(max_align_t)

/* A probe's own members and its alignment take less than the rest. */
#define PF_PROBE_STATE_SIZE (PF_PROBE_WORKSPACE_SIZE - 256U)

/* What a receiver needs: its state, and after that scratch which need not start as zeros. */
struct pf_receiver_needs {
    size_t state_bytes, scratch_bytes;
};

struct pf_receiver_operations {
    /* Checks the link's part of the receiver's config and setup, and settles its shape. */
    pf_status (*measure)(struct pf_receiver *receiver, struct pf_receiver_needs *needs);

    void (*start)(void *state, struct pf_receiver *receiver);
    void (*receive)(void *state, const uint8_t *words, size_t clocks);
    void (*end)(void *state);

    void (*start_probe)(void *state, const pf_config *config, const pf_link_shape *shape);
    void (*probe)(void *state, const uint8_t *words, pf_probe_reading *reading);
};

extern const struct pf_receiver_operations pf_lvds_receiver_operations, pf_edp_receiver_operations;

/* Finds the operations for receiver->config, sets receiver->shape and measures. */
pf_status pf_receiver_prepare(struct pf_receiver *receiver,
                              const struct pf_receiver_operations **operations,
                              struct pf_receiver_needs *needs);

#endif
