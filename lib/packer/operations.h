/* All that the packer asks of a link. Lengths are in clocks: an LVDS link's clock, or eDP's symbol
 * time. In each clock every lane sends one word. */
#ifndef PF_PACKER_OPERATIONS_H
#define PF_PACKER_OPERATIONS_H

#include "../kernels/row.h"

#include <packframe/link.h>
#include <packframe/packer.h>

/* What a configuration needs of memory. Where lines vary, these are the longest. */
struct pf_link_needs {
    uint32_t line_clocks;
    uint64_t frame_clocks;
    uint32_t scratch_bytes;
};

struct pf_link_operations {
    /* Checks the link's part of a config whose timing is valid. */
    pf_status (*measure)(const pf_config *config, const pf_link_shape *shape,
                         struct pf_link_needs *needs);

    /* Sets up the link's state in a packer that is otherwise ready. Scratch follows the packer. */
    void (*start)(pf_packer *packer, const pf_link_shape *shape);

    /* The length of the next `lines` lines. */
    uint64_t (*upcoming)(const pf_packer *packer, uint32_t lines);

    /* Writes the packer's next line and returns its length. `row` is NULL on a blank line. */
    size_t (*line)(pf_packer *packer, const struct pf_row *row, uint8_t *const outs[]);

    /* After a frame: how long the link still holds pixels, and sending them. Both are NULL for a
     * link that never holds any. */
    size_t (*held)(const pf_packer *packer);
    void (*flush)(pf_packer *packer, uint8_t *const outs[]);
};

extern const struct pf_link_operations pf_lvds_operations, pf_edp_operations;

#endif
