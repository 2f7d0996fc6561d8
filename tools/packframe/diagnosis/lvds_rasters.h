/* Every slot of an LVDS capture that rises and falls as DE does. With the wiring in doubt, any of
 * them may be DE. */
#ifndef DIAGNOSIS_LVDS_RASTERS_H
#define DIAGNOSIS_LVDS_RASTERS_H

#include "diagnosis/sample.h"
#include "diagnosis/search.h"

#define LVDS_SLOTS 7U
#define LVDS_WORD_MASK 0x7FU
#define LVDS_CONTROL_LANE 2U

struct raster {
    uint32_t column, slot;
    bool active_low;
    uint32_t width; /* clocks */
    int64_t period; /* 0 if unknown */
    struct sample sample;
};

struct lvds_survey {
    pf_link_shape shape;
    int64_t first, end; /* the capture's clocks, without those of a design in reset */

    /* Of each column, over the clocks surveyed. */
    uint8_t first_words[PF_MAX_BUFFERS];
    bool is_constant[PF_MAX_BUFFERS];

    struct raster rasters[2 * LVDS_SLOTS * PF_MAX_BUFFERS];
    size_t raster_count;
};

/* Reads the capture as if its links had `lanes` lanes. False once a failure is reported. */
bool survey_lvds(const struct diagnosis_request *request, uint32_t lanes,
                 struct lvds_survey *survey);

/* A column's word with the stated inversion undone. An undefined word loses its mark. */
uint8_t lvds_word_as_stated(const pf_config *config, uint32_t lanes, uint32_t column, uint8_t word);

#endif
