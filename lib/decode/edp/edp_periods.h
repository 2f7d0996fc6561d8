/* The periods of the training patterns, and where a lane's symbols are one of them. */
#ifndef PF_DECODE_EDP_PERIODS_H
#define PF_DECODE_EDP_PERIODS_H

#include "../../edp/constants.h"

#include <packframe/packer.h>

/* Those from TPS2 on open with control symbols. */
enum pf_edp_period_kind {
    PF_PERIOD_TPS1,
    PF_PERIOD_TPS1_INVERTED, /* which is also TPS1 cut one bit off */
    PF_PERIOD_TPS2,
    PF_PERIOD_TPS3,
    PF_PERIOD_TPS4,
    PF_PERIOD_TPS4_ASSR, /* nothing says which seed TPS4 has under ASSR, so both are taken */
    PF_PERIOD_TPS4_FRAMED,
    PF_PERIOD_KINDS
};

struct pf_edp_period {
    uint32_t found_flag; /* PF_FOUND_TPS1... */
    size_t length;       /* 0 if the stream's stage cannot have it */
    uint16_t symbols[PF_EDP_TPS4_PERIOD];
};

struct pf_edp_periods {
    struct pf_edp_period of[PF_PERIOD_KINDS];
};

/* What is held of one lane. Symbols beyond its ends are not in the capture, or not yet. */
struct pf_edp_held_lane {
    const uint16_t *symbols;
    size_t count;
};

/* `periods` starts as zeros. `is_coded` if the stream's stage is 10b. */
void pf_edp_periods_init(struct pf_edp_periods *periods, bool is_coded);

/* Whether the symbol at `at` is number `phase` of a period that opens with control symbols. At
 * least `fewest` symbols must show it, and one of many may be wrong. */
bool pf_edp_period_fits(const struct pf_edp_period *period, struct pf_edp_held_lane lane, size_t at,
                        size_t phase, size_t fewest);

/* The period with control symbols that opens at `at`, or NULL. */
const struct pf_edp_period *pf_edp_period_at(const struct pf_edp_periods *periods,
                                             struct pf_edp_held_lane lane, size_t at);

/* TPS1, if a run of it begins at `at`; else NULL. Unless a period has just ended, the run must be
 * longer than the one in TPS3. */
const struct pf_edp_period *pf_edp_tps1_at(const struct pf_edp_periods *periods,
                                           struct pf_edp_held_lane lane, size_t at,
                                           bool ends_period);

/* Whether the control symbol at `at` belongs to training. If so, *phase is its place in the period.
 * Once training `is_under_way`, a period counts even if it is broken off. */
bool pf_edp_is_in_period(const struct pf_edp_periods *periods, struct pf_edp_held_lane lane,
                         size_t at, bool is_under_way, size_t *phase);

#endif
