/* Finds each LVDS lane among a capture's columns, by the words that it should hold. Lanes are
 * fitted one by one, so that mistakes on several do not multiply the work. */
#ifndef DIAGNOSIS_LVDS_FIT_H
#define DIAGNOSIS_LVDS_FIT_H

#include "diagnosis/lane_fate.h"
#include "diagnosis/lvds_words.h"
#include "diagnosis/observation.h"

/* A link's words in one clock, in those slots that are known. */
struct expected_words {
    uint32_t stamp; /* of the fit that they were worked out for */
    uint8_t words[PF_LVDS_MAX_LANES], known[PF_LVDS_MAX_LANES];
};

struct lvds_fit {
    struct search *search;
    struct lvds_words *words;
    struct expected_words *expected; /* for each link of each clock held */
    uint32_t stamp;

    /* What is supposed. */
    kind_set freedom;     /* the mistakes that the lanes may have */
    struct route control; /* of the lane whose DE made the raster */
    pf_lvds_mapping mapping;
    uint32_t colour_bits;    /* of that mapping */
    uint32_t channels;       /* 2 for dual LVDS, also if the capture holds one link of it */
    uint32_t first_channel;  /* the one that the capture's first link carries */
    const struct view *view; /* NULL with no picture */

    /* What is found, by column. */
    struct lane_fate fates[PF_MAX_BUFFERS];
};

/* Whether the control lane has DE, HS and VS where the raster says, whatever the picture. */
bool control_lane_fits(struct lvds_fit *fit);

/* False if some lane is nowhere to be found. */
bool fit_lanes(struct lvds_fit *fit);

/* Reads the pixels out of lanes that have been fitted. */
void observe_lvds(const struct lvds_fit *fit, struct observation *observation);

#endif
