/* One line of the LVDS raster. Lines do not depend on each other. */
#ifndef PF_LVDS_LVDS_STAGE_H
#define PF_LVDS_LVDS_STAGE_H

#include "../kernels/kernels.h"

#include <packframe/packer.h>

struct pf_lvds_stage {
    struct pf_lvds_format format;
    uint8_t buffers;
    uint8_t clock_bytes; /* in each buffer */
    /* One blank clock, by [in VS][in HS]. Buffer n's words start at n x clock_bytes, and eight
     * bytes can be read from there. */
    uint8_t blank[2][2][16];
};

/* Checks the LVDS part of a config whose timing is valid. */
pf_status pf_lvds_measure(const pf_config *config, pf_sizes *sizes);

void pf_lvds_stage_init(struct pf_lvds_stage *stage, const pf_config *config,
                        const pf_sizes *sizes);

/* `row` is NULL on a blank line. */
void pf_lvds_write_line(const struct pf_lvds_stage *stage, const struct pf_kernels *kernels,
                        const pf_timing *timing, uint32_t line, const struct pf_row *row,
                        uint8_t *const outs[]);

#endif
