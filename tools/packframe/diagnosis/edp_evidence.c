#include "diagnosis/edp_evidence.h"

#include <stdlib.h>

/* An odd number, so that a stray error or an SR in one line is outvoted. */
#define VOTING_ROWS ((size_t)5)

static size_t voting_rows(const struct edp_evidence *evidence) {
    const size_t rows = evidence->lines.sample.count;
    return rows < VOTING_ROWS ? rows : VOTING_ROWS;
}

static bool is_live(const struct edp_evidence *evidence, uint32_t column) {
    return !evidence->columns.fates[column].stuck;
}

/* Whether most lines of a column have a sound header, as a lane of so many and that way round. */
static bool column_holds(struct edp_evidence *evidence, uint32_t column, uint32_t lanes,
                         bool inverted, bool *holds) {
    size_t votes = 0;
    for (size_t row = 0; row < voting_rows(evidence); row++) {
        const int64_t start = evidence->lines.sample.rows[row].start;
        struct edp_trial trial = trial_of_column(start, column, lanes, inverted);
        if (!run_edp_trial(&evidence->bench, &trial)) {
            return false;
        }
        if (trial.pixels != 0 && trial.header_holds) {
            evidence->scrambled = (trial.facts.flags & PF_FOUND_SCRAMBLING) != 0;
            votes++;
        }
    }
    *holds = 2 * votes > voting_rows(evidence);
    return true;
}

static bool find_polarities(struct edp_evidence *evidence, uint32_t lanes) {
    evidence->knows_polarity = true;
    for (uint32_t column = 0; column < evidence->columns.shape.lanes; column++) {
        bool holds = !is_live(evidence, column);
        for (int inverted = 0; inverted <= 1 && !holds; inverted++) {
            evidence->inverted[column] = inverted;
            if (!column_holds(evidence, column, lanes, inverted, &holds)) {
                return false;
            }
        }
        evidence->knows_polarity &= holds;
    }
    return true;
}

static bool find_lanes_and_polarities(struct edp_evidence *evidence) {
    for (uint32_t lanes = evidence->columns.shape.lanes; lanes <= PF_EDP_MAX_LANES; lanes *= 2) {
        if (!find_polarities(evidence, lanes)) {
            return false;
        }
        if (evidence->knows_polarity) {
            evidence->least_lanes = lanes;
            return true;
        }
    }

    for (uint32_t column = 0; column < PF_EDP_MAX_LANES; column++) {
        evidence->inverted[column] = false;
    }
    return true;
}

static struct edp_trial trial_of(const struct edp_evidence *evidence, int64_t start,
                                 uint32_t column) {
    return trial_of_column(start, column, evidence->least_lanes, evidence->inverted[column]);
}

static bool find_seed(struct edp_evidence *evidence) {
    if (evidence->lines.with_sr == NO_LINE) {
        return true;
    }

    struct edp_trial trial =
        trial_of(evidence, evidence->lines.with_sr, evidence->columns.first_live);
    if (!run_edp_trial(&evidence->bench, &trial)) {
        return false;
    }
    evidence->seed = trial.facts.edp_seed;
    return true;
}

static bool has_every_lane(const struct edp_evidence *evidence) {
    bool all_live = true;
    for (uint32_t column = 0; column < evidence->columns.shape.lanes; column++) {
        all_live &= is_live(evidence, column);
    }
    return all_live && evidence->least_lanes == evidence->columns.shape.lanes;
}

/* The MSA is spread over the lanes, so it makes sense only with them in the right order. */
static bool try_orders_on_msa(struct edp_evidence *evidence) {
    if (evidence->lines.with_msa == NO_LINE || !has_every_lane(evidence)) {
        return true;
    }

    const uint32_t lanes = evidence->least_lanes;
    for (uint32_t index = 0; index < MAX_LANE_ORDERS; index++) {
        uint32_t order[PF_EDP_MAX_LANES];
        if (!nth_lane_order(index, lanes, lanes, order)) {
            continue;
        }

        struct edp_trial trial = {.start = evidence->lines.with_msa, .lanes = lanes, .bits = 8};
        for (uint32_t column = 0; column < lanes; column++) {
            trial.columns[order[column]] = column;
            trial.inverted[column] = evidence->inverted[column];
        }
        if (!run_edp_trial(&evidence->bench, &trial)) {
            return false;
        }

        evidence->msa_allows[index] = trial.msa_holds;
        if (trial.msa_holds && !evidence->has_msa) {
            evidence->has_msa = true;
            evidence->msa = trial.facts;
        }
    }
    return true;
}

static bool count_lane_pixels(const struct edp_evidence *evidence, uint32_t bits, size_t *pixels) {
    int64_t counts[VOTING_ROWS];
    for (size_t row = 0; row < voting_rows(evidence); row++) {
        const int64_t start = evidence->lines.sample.rows[row].start;
        struct edp_trial trial = trial_of(evidence, start, evidence->columns.first_live);
        trial.bits = bits;
        if (!run_edp_trial(&evidence->bench, &trial)) {
            return false;
        }
        counts[row] = (int64_t)trial.pixels;
    }
    *pixels = (size_t)most_frequent(counts, voting_rows(evidence));
    return true;
}

/* A row of another length has had a control symbol made or lost by a stray error, and is left out.
 */
static bool read_lane_rows(const struct edp_evidence *evidence, uint32_t bits,
                           struct lane_rows *rows) {
    if (!count_lane_pixels(evidence, bits, &rows->pixels)) {
        return false;
    }
    rows->rgb =
        malloc(3 * sizeof *rows->rgb * (rows->pixels + 1) * PF_EDP_MAX_LANES * MAX_SAMPLE_ROWS);
    if (rows->rgb == NULL) {
        return failure("out of memory");
    }

    const struct sample *sample = &evidence->lines.sample;
    for (uint32_t column = 0; column < evidence->columns.shape.lanes; column++) {
        for (size_t row = 0; row < sample->count && is_live(evidence, column); row++) {
            struct edp_trial trial = trial_of(evidence, sample->rows[row].start, column);
            trial.bits = bits;
            trial.rgb = lane_row(rows, column, row);
            trial.capacity = rows->pixels;
            if (!run_edp_trial(&evidence->bench, &trial)) {
                return false;
            }
            rows->usable[column][row] = trial.pixels == rows->pixels && trial.header_holds;
        }
    }
    return true;
}

static bool read_lines(struct edp_evidence *evidence, bool wants_pixels) {
    if (!edp_bench_open(&evidence->bench, &evidence->columns, &evidence->lines)) {
        return false;
    }
    if (!find_lanes_and_polarities(evidence)) {
        return false;
    }
    if (!evidence->knows_polarity) {
        return true;
    }

    if (!find_seed(evidence) || !try_orders_on_msa(evidence)) {
        return false;
    }
    for (size_t i = 0; i < EDP_DEPTHS && wants_pixels; i++) {
        if (!read_lane_rows(evidence, edp_depth_at(i), &evidence->rows[i])) {
            return false;
        }
    }
    return true;
}

bool gather_edp_evidence(struct edp_evidence *evidence, const struct diagnosis_request *request) {
    if (!edp_columns_open(&evidence->columns, request->capture)) {
        return false;
    }
    if (!evidence->columns.readable) {
        return true;
    }
    if (!survey_edp(&evidence->columns, request->focus, &evidence->lines)) {
        return false;
    }

    evidence->least_lanes = evidence->columns.shape.lanes;
    evidence->scrambled = request->capture->config.edp_stage != PF_EDP_STAGE_FRAMED;
    if (evidence->lines.sample.count == 0 || !evidence->lines.knows_lags) {
        return true;
    }
    return read_lines(evidence, request->show != NULL);
}

void edp_evidence_free(struct edp_evidence *evidence) {
    edp_bench_close(&evidence->bench);
    for (size_t i = 0; i < EDP_DEPTHS; i++) {
        free(evidence->rows[i].rgb);
    }
}
