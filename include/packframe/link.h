/* The shape of a link's stream, in the same terms for LVDS and eDP. */
#ifndef PACKFRAME_LINK_H
#define PACKFRAME_LINK_H

#include "base.h"
#include "config.h"

PF_BEGIN_DECLS

/* pf_link_shape.flags. */
#define PF_SHAPE_CLOCK_LANE 0x1U /* each link also has a clock lane, which streams leave out */
#define PF_SHAPE_MSB_FIRST 0x2U  /* a word's highest bit is first on the wire, not its lowest */
#define PF_SHAPE_K_FLAG 0x4U     /* a word is a byte and PF_EDP_K, not yet the wire's bits */

/* One clock of an interleaved stream is links x lanes words of word_bytes bytes each. */
typedef struct pf_link_shape {
    uint32_t size; /* set to sizeof(pf_link_shape) before the call */
    uint32_t flags;
    uint32_t links;       /* 2 for dual LVDS, else 1 */
    uint32_t lanes;       /* data lanes per link; 0 if the configuration does not say yet */
    uint32_t word_bits;   /* 7 for LVDS; 10 for eDP's codes and 9 for its symbols */
    uint32_t word_bytes;  /* little-endian */
    uint32_t colour_bits; /* per colour; 0 if the configuration does not say yet */
} pf_link_shape;

/* Reads only `link` and that link's mapping, lanes, stage and depth, so `config` may be unfinished.
 * Fails with PF_ERROR_STRUCT_SIZE, or with PF_ERROR_ARGUMENT for a value that is no link. */
PF_API pf_status pf_get_link_shape(const pf_config *config, pf_link_shape *shape);

/* The same as a value. Where that call fails, every member but `size` is 0. */
static inline pf_link_shape pf_link_shape_of(const pf_config *config) {
    pf_link_shape shape = {sizeof shape, 0, 0, 0, 0, 0, 0};
    (void)pf_get_link_shape(config, &shape);
    return shape;
}

PF_END_DECLS

#endif
