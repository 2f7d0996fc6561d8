/* Takes each line through the steps that read it, and follows its place in the frame. */
#ifndef PF_DECODE_EDP_RASTER_H
#define PF_DECODE_EDP_RASTER_H

#include "edp_descramble.h"
#include "edp_header.h"
#include "edp_msa.h"
#include "edp_pace.h"
#include "edp_pixels.h"

struct pf_edp_raster {
    struct pf_edp_bs_history history;
    struct pf_edp_descrambler descrambler;
    struct pf_edp_msa_history msa;
    struct pf_edp_pace pace;
    struct pf_edp_pixels pixels;

    /* Since the last picture. */
    uint32_t blank_lines, msa_count;
    bool saw_blanking; /* all of it */
    uint64_t msa_line; /* as receiver->line */

    uint64_t whole_blank_lines; /* in all the capture */
    size_t last_length;         /* of the video line before */
    bool reported_no_msa;
};

/* Descrambles the line in place. */
void pf_edp_read_line(struct pf_edp_raster *raster, const struct pf_edp_line *line);

/* Training has begun at `offset`, so whatever follows it starts afresh. */
void pf_edp_raster_restart(struct pf_edp_raster *raster, struct pf_receiver *receiver,
                           uint64_t offset);

/* `offset` is the stream's length. */
void pf_edp_raster_end(struct pf_edp_raster *raster, struct pf_receiver *receiver, uint64_t offset);

#endif
