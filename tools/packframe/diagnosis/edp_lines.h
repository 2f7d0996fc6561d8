/* Where an eDP capture's lines are. Control symbols are neither scrambled nor changed by an
 * inverted pair, so they can be found before anything else is known. */
#ifndef DIAGNOSIS_EDP_LINES_H
#define DIAGNOSIS_EDP_LINES_H

#include "diagnosis/edp_columns.h"
#include "diagnosis/sample.h"

#define NO_LINE (-1)

/* A line starts at its BS, on the first live column. */
struct edp_lines {
    struct sample sample;
    int64_t period;            /* 0 if no whole line was seen */
    int64_t with_msa, with_sr; /* the start of the first such line, or NO_LINE */
    bool knows_lags;
    int32_t lags[PF_EDP_MAX_LANES]; /* symbols by which each column is behind that one */
};

/* False once a failure is reported. */
bool survey_edp(const struct edp_columns *columns, uint64_t focus, struct edp_lines *lines);

#endif
