/* How each family of links shows its word boundaries. */
#ifndef PF_ALIGN_OPERATIONS_H
#define PF_ALIGN_OPERATIONS_H

#include "columns.h"

/* What the finder's own members and its alignment leave of the workspace. */
#define PF_FINDER_STATE_SIZE (PF_FINDER_WORKSPACE_SIZE - 64U)

struct pf_finder_operations {
    /* `state` starts as zeros. */
    void (*start)(void *state, const struct pf_align_stream *stream);
    void (*take_clock)(void *state, const uint16_t *words);
    /* `alignment` starts as zeros. */
    void (*conclude)(const void *state, pf_alignment *alignment);
};

extern const struct pf_finder_operations pf_lvds_finder_operations, pf_edp_finder_operations;

#endif
