/* The LVDS receiver: lvds_words.c turns words into pixels, and lvds_raster.c finds lines and frames
 * in the changes of DE, HS and VS. */
#ifndef PF_DECODE_LVDS_RECEIVER_H
#define PF_DECODE_LVDS_RECEIVER_H

#include "receiver.h"

/* The clocks of a signal's last two changes, latest first. */
struct pf_edges {
    uint64_t at[2];
    uint32_t count; /* up to 3 */
};

struct pf_lvds_receiver {
    struct pf_receiver *shared;
    uint32_t links, lanes;
    uint32_t inverted[2]; /* each link's words, lane 0 in the low byte */
    uint64_t clock;
    bool started;     /* a defined word has come */
    uint32_t signals; /* PF_LVDS_DE... */
    uint32_t width;   /* of the row so far */
    bool row_is_cut;  /* DE was high already when the capture began */

    uint64_t first_clock, first_blank_clock;
    uint64_t rise, fall; /* of DE */
    uint64_t top;        /* its first rise in the picture */
    uint64_t line_start;
    struct pf_edges hs, vs;
    bool vs_moved;          /* since DE last rose */
    uint64_t vs_strayed[2]; /* when VS changed and HS did not turn to that level; 0 if never */
    uint32_t idle_signals;
    /* In pixels and lines. */
    struct pf_steady hactive, htotal, hsync, hback, vactive, vtotal, vsync, vback;
};

void pf_lvds_receiver_init(struct pf_lvds_receiver *lvds, struct pf_receiver *shared,
                           uint32_t lanes);
void pf_lvds_receive(struct pf_lvds_receiver *lvds, const uint8_t *words, size_t clocks);

void pf_lvds_raster_init(struct pf_lvds_receiver *lvds);
void pf_lvds_signals_changed(struct pf_lvds_receiver *lvds, uint32_t signals);
void pf_lvds_raster_end(struct pf_lvds_receiver *lvds);

/* pf_report at the present clock. */
void pf_lvds_report(struct pf_lvds_receiver *lvds, pf_rule rule, int32_t lane, const char *text,
                    uint64_t found, uint64_t expected);

#endif
