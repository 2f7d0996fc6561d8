/* A line's bits per colour, by the evidence of its own pixel symbols. */
#ifndef PF_DECODE_EDP_DEPTH_H
#define PF_DECODE_EDP_DEPTH_H

#include "edp_units.h"

#define PF_EDP_DEPTHS 3U /* 6, 8 and 10 bits */

/* Of all lines so far, read at each depth. */
struct pf_edp_roughness {
    uint64_t sums[PF_EDP_DEPTHS];
};

/* The one depth at which a whole line of these symbols has `width` pixels; else 0. */
uint32_t pf_edp_depth_by_width(const struct pf_edp_units *units, const struct pf_edp_line *line,
                               size_t width);

/* With no MSA to go by, the stated width tells. Failing that: read at the wrong depth, a picture is
 * noise. 0 if the line holds too little to say. Overwrites the receiver's row. */
uint32_t pf_edp_guess_depth(struct pf_edp_roughness *roughness, const struct pf_edp_units *units,
                            const struct pf_edp_line *line);

#endif
