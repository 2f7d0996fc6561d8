/* What is supposed of an LVDS capture while its lanes are fitted, and the words that follow from
 * it. */
#ifndef DIAGNOSIS_LVDS_GUESS_H
#define DIAGNOSIS_LVDS_GUESS_H

#include "diagnosis/lane_fate.h"
#include "diagnosis/lvds_words.h"
#include "diagnosis/view.h"

/* Working out or reading one pixel, as so many comparisons of a word. */
#define EFFORT_OF_EXPECTING 6

#define SIGNAL_SLOTS 0x70U /* of the control lane */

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
    size_t probes_tried; /* of the words' fitting probes */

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

static inline const pf_config *stated_config(const struct lvds_fit *fit) {
    return &fit->search->request->capture->config;
}

static inline uint32_t lanes_of(const struct lvds_fit *fit) {
    return fit->words->survey->shape.lanes;
}

/* Where a colour travels, on a board that is stated to swap red and blue or not. */
static inline size_t colour_on_wire(const struct lvds_fit *fit, size_t colour) {
    return (stated_config(fit)->lvds_flags & PF_LVDS_SWAP_RED_BLUE) != 0 ? 2 - colour : colour;
}

static inline int32_t pixel_of(const struct lvds_fit *fit, uint32_t link, struct probe probe) {
    return probe.x * (int32_t)fit->channels + (int32_t)(link ^ fit->first_channel);
}

/* Worked out once for each value of fit->stamp. */
const struct expected_words *expected_at(struct lvds_fit *fit, uint32_t link, struct probe probe);

#endif
