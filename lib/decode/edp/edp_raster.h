/* Takes each line through the steps that read it, and follows its place in the frame. */
#ifndef PF_DECODE_EDP_RASTER_H
#define PF_DECODE_EDP_RASTER_H

#include "edp_descramble.h"
#include "edp_header.h"
#include "edp_pixels.h"

struct pf_edp_raster {
    struct pf_edp_bs_history history;
    struct pf_edp_descrambler descrambler;
    struct pf_edp_pixels pixels;

    /* Since the last picture. */
    uint32_t blank_lines, msa_count;
    bool saw_blanking; /* all of it */

    /* How far the lines so far have run over the pixel clock, and how much of that a rounded Mvid
     * may explain. Both are in symbols, times the clock ratio's `pixels`. */
    int64_t drift;
    uint64_t drift_slack;
};

/* Descrambles the line in place. */
void pf_edp_read_line(struct pf_edp_raster *raster, const struct pf_edp_line *line);

#endif
