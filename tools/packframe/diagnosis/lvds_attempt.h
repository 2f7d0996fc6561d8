/* The search through one LVDS raster, and the mistakes that its present guess amounts to. */
#ifndef DIAGNOSIS_LVDS_ATTEMPT_H
#define DIAGNOSIS_LVDS_ATTEMPT_H

#include "diagnosis/lvds_guess.h"
#include "diagnosis/observation.h"

struct lvds_attempt {
    struct search *search;
    const struct lvds_survey *survey;
    struct lvds_words words;
    struct lvds_fit fit;
    kind_set wire_kinds; /* that the explanation must have, beside the view's */

    /* For a screen of fit.channels x the raster's width. */
    struct backdrop backdrop;
    struct observation observation;
};

/* Whether the user has stated that option of pf_config.lvds_flags. */
bool board_has(const struct lvds_attempt *attempt, uint32_t flag);

/* Whether raw words are being read with another number of lanes than was assumed. */
bool has_other_lanes(const struct lvds_attempt *attempt);

bool de_is_mistaken(const struct lvds_attempt *attempt);

/* What the way of reading the control lane has taken for granted. */
kind_set kinds_of_control(const struct lvds_attempt *attempt);

/* Once the lanes are fitted: every mistake but the view's. */
void describe_lvds_wiring(const struct lvds_attempt *attempt, struct explanation *wiring);

#endif
