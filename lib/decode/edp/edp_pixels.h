/* From a line's pixel symbols to a row: its depth, its width, and the pixels themselves. */
#ifndef PF_DECODE_EDP_PIXELS_H
#define PF_DECODE_EDP_PIXELS_H

#include "edp_depth.h"

struct pf_edp_pixels {
    struct pf_edp_units units;
    uint16_t *deep_rgb; /* PF_MAX_ACTIVE pixels, if the caller takes deep rows */

    /* For as long as no MSA says. */
    struct pf_steady line_symbols; /* pixel symbols per lane */
    struct pf_edp_roughness roughness;

    /* The end of the row that the capture's start cuts. Where its pixels begin depends on the width
     * and depth, so it waits for those. */
    struct pf_edp_units tail;
    uint64_t tail_offset;
    bool tail_waits;
    bool tail_ends_picture; /* a blank line has come after it */
};

size_t pf_edp_pixels_scratch(const struct pf_receiver *receiver);

/* `pixels` starts as zeros, and `scratch` has that many bytes. */
void pf_edp_pixels_init(struct pf_edp_pixels *pixels, const struct pf_receiver *receiver,
                        uint16_t *scratch);

/* Delivers the line's row, if it has one. Its first transfer unit starts at `at`. */
void pf_edp_read_pixels(struct pf_edp_pixels *pixels, const struct pf_edp_line *line, size_t at);

/* Keeps the pixel symbols of a line whose BE the capture lacks. */
void pf_edp_keep_tail(struct pf_edp_pixels *pixels, const struct pf_edp_line *line);

/* Delivers those, as a picture's first row, if the caller or an MSA has told the width and depth.
 */
void pf_edp_offer_tail(struct pf_edp_pixels *pixels, struct pf_receiver *receiver);

#endif
