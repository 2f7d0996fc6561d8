/* The captured words around the rows of a raster's sample, and ways to read a lane out of them. */
#ifndef DIAGNOSIS_LVDS_WORDS_H
#define DIAGNOSIS_LVDS_WORDS_H

#include "diagnosis/lvds_rasters.h"
#include "diagnosis/probe_order.h"
#include "diagnosis/word_order.h"

/* Either way. */
#define MOST_WORDS_DELAYED 8

struct lvds_words {
    const struct lvds_survey *survey;
    const struct raster *raster;
    struct word_cutter cutter;

    uint32_t columns;
    int32_t lead; /* clocks held before each row's first */
    size_t span;  /* clocks held for each row */
    uint8_t *words;

    /* The clocks of the rows and of the blanking around them that the capture holds. */
    struct probe *probes;
    size_t probe_count;
    size_t fitting_count; /* the first so many are enough to fit a lane by */
    struct probe mid_row; /* an active one, away from the edges */
};

/* Where a lane's words are. */
struct route {
    const struct word_order *order;
    uint32_t column;
    int32_t offset; /* bits by which they are late */
    bool inverted;
};

/* False once a failure is reported. Free the words either way. */
bool lvds_words_load(struct lvds_words *words, const struct capture *capture,
                     const struct lvds_survey *survey, const struct raster *raster);
void lvds_words_free(struct lvds_words *words);

/* Numbers the clocks that are held, from 0. */
static inline size_t place_of(const struct lvds_words *words, struct probe probe) {
    return probe.row * words->span + (size_t)(words->lead + probe.x);
}

static inline bool is_active(const struct lvds_words *words, struct probe probe) {
    return probe.x >= 0 && (uint32_t)probe.x < words->raster->width;
}

static inline uint32_t read_route(const struct lvds_words *words, const struct route *route,
                                  struct probe probe) {
    const size_t bit = LVDS_SLOTS * place_of(words, probe) + (size_t)(ptrdiff_t)route->offset;
    const uint8_t *first = words->words + bit / LVDS_SLOTS * words->columns + route->column;
    const uint32_t word = cut_word(&words->cutter, route->order, first[0], first[words->columns],
                                   (uint32_t)(bit % LVDS_SLOTS));
    return route->inverted ? word ^ LVDS_WORD_MASK : word;
}

#endif
