/* Whether eDP words that share a row are several lanes, or one lane's symbols in turn. */
#ifndef CAPTURE_COLUMNS_LANE_EVIDENCE_H
#define CAPTURE_COLUMNS_LANE_EVIDENCE_H

#include "capture/columns/rows.h"

/* A stretch of whole rows. It may be viewed as rows of up to PF_EDP_MAX_LANES times as many words,
 * and a flat list then starts on lane 0. */
struct word_sample {
    uint16_t *words; /* to free */
    size_t count;
};

/* Takes the stretch with the most different words, which passes over reset and training. */
bool sample_words(const struct table *table, const struct fields *fields,
                  struct word_sample *sample);

enum evidence {
    EVIDENCE_NONE,
    EVIDENCE_FOR,
    EVIDENCE_AGAINST
};

/* For rows of `row_words` words being `lanes` lanes, each with its words side by side. Lanes that
 * are inverted, mirrored, slipped, late or stuck do not speak against that. Too few lanes may pass
 * as well, so try the most first. */
enum evidence evidence_for_lanes(const struct word_sample *sample, size_t row_words, size_t lanes);

/* Whether it has K flags, and nearly all of them are on one of the twelve K symbols. */
bool flags_mark_k_symbols(const struct word_sample *sample);

#endif
