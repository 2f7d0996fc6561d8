/* Lines and frames from the changes of DE, HS and VS. DE alone gives rows and pictures, as it does
 * for a panel. The syncs are measured against it: the level that they have while DE is high is
 * their idle one. */
#ifndef PF_DECODE_LVDS_RASTER_H
#define PF_DECODE_LVDS_RASTER_H

#include "../receiver.h"

/* The clocks of a signal's last two changes. */
struct pf_edges {
    uint64_t latest, previous;
    uint32_t count; /* of changes so far, up to 3 */
};

struct pf_lvds_raster {
    struct pf_receiver *receiver;
    uint32_t links;

    /* The receiver moves these on. */
    uint64_t clock;
    uint32_t width; /* of the row so far */

    bool started;          /* a defined word has come */
    uint32_t signals;      /* PF_LVDS_DE... */
    uint32_t idle_signals; /* as they were when DE last rose */
    bool row_is_cut;       /* DE was high already when the capture began */

    /* Clocks at which things happened. */
    uint64_t first_clock, first_blank_clock;
    uint64_t rise, fall; /* of DE */
    uint64_t top;        /* its first rise in the picture */
    uint64_t line_start;
    struct pf_edges hs, vs;
    bool vs_moved;          /* since DE last rose */
    uint64_t vs_strayed[2]; /* when VS changed and HS did not turn to that level; 0 if never */

    /* In pixels and lines. */
    struct pf_steady hactive, htotal, hsync, hback, vactive, vtotal, vsync, vback;
};

/* `raster` starts as zeros. */
void pf_lvds_raster_init(struct pf_lvds_raster *raster, struct pf_receiver *receiver);

/* For the first defined clock, and each whose signals differ from those before. */
void pf_lvds_signals_changed(struct pf_lvds_raster *raster, uint32_t signals);

void pf_lvds_raster_end(struct pf_lvds_raster *raster);

/* pf_report at the present clock. */
void pf_lvds_report(struct pf_lvds_raster *raster, pf_rule rule, int32_t lane, const char *text,
                    uint64_t found, uint64_t expected);

#endif
