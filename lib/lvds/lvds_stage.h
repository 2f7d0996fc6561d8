/* One line of the LVDS raster. Lines do not depend on each other. */
#ifndef PF_LVDS_LVDS_STAGE_H
#define PF_LVDS_LVDS_STAGE_H

#include "../kernels/kernels.h"

#include <packframe/link.h>

/* The words of one blank clock, of all links, with room after them: the fill kernel reads eight
 * bytes from wherever a buffer's words start. */
struct pf_lvds_blank_clock {
    uint8_t words[16];
};

struct pf_lvds_stage {
    struct pf_lvds_format format;
    uint8_t buffers;
    uint8_t clock_bytes;                    /* in each buffer */
    struct pf_lvds_blank_clock blank[2][2]; /* by [in VS][in HS] */
};

/* Checks the LVDS part of a config whose timing is valid. */
pf_status pf_lvds_check_config(const pf_config *config, const pf_link_shape *shape);

void pf_lvds_stage_init(struct pf_lvds_stage *stage, const pf_config *config,
                        const pf_link_shape *shape, uint32_t buffers);

/* `row` is NULL on a blank line. */
void pf_lvds_write_line(const struct pf_lvds_stage *stage, const struct pf_kernels *kernels,
                        const pf_timing *timing, uint32_t line, const struct pf_row *row,
                        uint8_t *const outs[]);

/* The same where `outs` still holds another line with pixels, whose blanking is this one's. */
void pf_lvds_rewrite_pixels(const struct pf_lvds_stage *stage, const struct pf_kernels *kernels,
                            const pf_timing *timing, const struct pf_row *row,
                            uint8_t *const outs[]);

#endif
