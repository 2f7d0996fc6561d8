#include "diagnosis/edp_lines.h"

#include <stdlib.h>

#define MAX_LINES ((size_t)16384)
#define CHUNK_CLOCKS ((size_t)16384)

/* Symbols on either side that tell whether a K28.5 opens a line. */
#define CONTEXT 2

/* As far as the decoder follows a lane, with a symbol more for a slip. */
#define MOST_LAG 33
#define LINES_FOR_LAG ((size_t)5)

struct line {
    int64_t start;
    bool has_be;
    uint32_t stuffing_marks;
};

/* A stray error that takes a line's BE must not make vertical blanking of it. Another error could
 * make one FS or FE, but hardly two. */
static bool has_pixels(const struct line *line) {
    return line->has_be || line->stuffing_marks >= 2;
}

struct scan {
    struct line lines[MAX_LINES];
    size_t count;
    int64_t end;

    uint16_t chunk[CHUNK_CLOCKS + (size_t)2 * CONTEXT];
    int64_t values[MAX_LINES];
    struct row_sighting rows[MAX_LINES];
};

/* Not the end of an enhanced sequence, nor one of TPS2's pair of K28.5. */
static bool opens_line(const uint16_t *symbol) {
    if (symbol[0] != PF_EDP_BS && symbol[0] != PF_EDP_SR) {
        return false;
    }
    return symbol[-1] != PF_EDP_BF && symbol[-2] != PF_EDP_BS && symbol[2] != PF_EDP_BS;
}

static void note_control(struct scan *scan, struct edp_lines *lines, const uint16_t *symbol,
                         int64_t clock) {
    if (opens_line(symbol)) {
        scan->lines[scan->count++] = (struct line){.start = clock};
        if (symbol[0] == PF_EDP_SR && lines->with_sr == NO_LINE) {
            lines->with_sr = clock;
        }
    }
    if (scan->count == 0) {
        return;
    }

    struct line *line = &scan->lines[scan->count - 1];
    line->has_be |= symbol[0] == PF_EDP_BE;
    line->stuffing_marks += symbol[0] == PF_EDP_FS || symbol[0] == PF_EDP_FE;
    if (symbol[0] == PF_EDP_SS && symbol[1] == PF_EDP_SS && lines->with_msa == NO_LINE) {
        lines->with_msa = line->start;
    }
}

static bool scan_column(const struct edp_columns *columns, struct scan *scan,
                        struct edp_lines *lines) {
    const int64_t limit =
        columns->clocks < (int64_t)SURVEY_CLOCKS ? columns->clocks : (int64_t)SURVEY_CLOCKS;
    const size_t chunk_size = sizeof scan->chunk / sizeof *scan->chunk;

    for (scan->end = 0; scan->end < limit && scan->count < MAX_LINES;) {
        if (!read_column(columns, columns->first_live, scan->end - CONTEXT, chunk_size,
                         scan->chunk)) {
            return false;
        }
        for (size_t i = 0; i < CHUNK_CLOCKS && scan->end < limit && scan->count < MAX_LINES; i++) {
            const uint16_t *symbol = scan->chunk + CONTEXT + i;
            if (*symbol >= PF_EDP_K) {
                note_control(scan, lines, symbol, scan->end);
            }
            scan->end++;
        }
    }
    return true;
}

/* Idle lines have a length of their own, so lines with pixels go first. */
static int64_t usual_length(struct scan *scan, bool with_pixels) {
    size_t count = 0;
    for (size_t i = 0; i + 1 < scan->count; i++) {
        if (has_pixels(&scan->lines[i]) == with_pixels) {
            scan->values[count++] = scan->lines[i + 1].start - scan->lines[i].start;
        }
    }
    return most_frequent(scan->values, count);
}

/* Whether so many lines from `first` on take one period together. */
static bool fill_a_period(const struct scan *scan, size_t first, size_t count, int64_t period) {
    if (first + count >= scan->count) {
        return false;
    }
    return llabs(scan->lines[first + count].start - scan->lines[first].start - period) <= 1;
}

static void sample_rows(struct scan *scan, uint64_t focus, struct edp_lines *lines) {
    struct row_survey survey = {.rows = scan->rows, .period = lines->period, .end = scan->end};
    for (size_t i = 0; i < scan->count; i++) {
        const struct line *line = &scan->lines[i];
        const bool is_usable = line->has_be && fill_a_period(scan, i, 1, lines->period);
        const bool is_last = i + 1 == scan->count;

        /* A stray error that reads as BS splits a line in two, which still make only one row. */
        bool is_row = has_pixels(line);
        if (fill_a_period(scan, i, 2, lines->period)) {
            i++;
            is_row |= has_pixels(&scan->lines[i]);
        }

        if (is_row) {
            scan->rows[survey.count++] =
                (struct row_sighting){.start = line->start, .usable = is_usable};
        } else if (is_last) {
            survey.end = line->start; /* it may have been about to send pixels */
        }
    }
    choose_sample(&survey, focus, &lines->sample);
}

/* *lag stays as it is if the column has no line near there. */
static bool measure_lag(const struct edp_columns *columns, uint32_t column, int64_t start,
                        int64_t *lag) {
    uint16_t symbols[2 * (MOST_LAG + CONTEXT) + 1];
    const uint16_t *middle = symbols + MOST_LAG + CONTEXT;
    if (!read_column(columns, column, start - MOST_LAG - CONTEXT, sizeof symbols / sizeof *symbols,
                     symbols)) {
        return false;
    }

    for (uint32_t step = 0; step <= 2 * MOST_LAG; step++) {
        if (opens_line(middle + outwards(step))) {
            *lag = outwards(step);
            break;
        }
    }
    return true;
}

static bool measure_lags(const struct edp_columns *columns, struct scan *scan,
                         struct edp_lines *lines) {
    for (uint32_t column = 0; column < columns->shape.lanes; column++) {
        size_t count = 0;
        for (size_t i = 0; i < scan->count && count < LINES_FOR_LAG; i++) {
            const int64_t start = scan->lines[i].start;
            int64_t lag = INT64_MAX;
            if (start > MOST_LAG && !measure_lag(columns, column, start, &lag)) {
                return false;
            }
            if (lag != INT64_MAX) {
                scan->values[count++] = lag;
            }
        }

        lines->knows_lags &= count > 0 || columns->fates[column].stuck;
        lines->lags[column] = (int32_t)most_frequent(scan->values, count);
    }
    return true;
}

static bool survey_with(const struct edp_columns *columns, struct scan *scan, uint64_t focus,
                        struct edp_lines *lines) {
    if (!scan_column(columns, scan, lines)) {
        return false;
    }

    lines->period = usual_length(scan, true);
    if (lines->period == 0) {
        lines->period = usual_length(scan, false);
    }
    if (lines->period > PF_EDP_MAX_LINE_SYMBOLS / 2) {
        lines->period = 0;
    }

    sample_rows(scan, focus, lines);
    return measure_lags(columns, scan, lines);
}

bool survey_edp(const struct edp_columns *columns, uint64_t focus, struct edp_lines *lines) {
    *lines = (struct edp_lines){.with_msa = NO_LINE, .with_sr = NO_LINE, .knows_lags = true};
    struct scan *scan = calloc(1, sizeof *scan);
    if (scan == NULL) {
        return failure("out of memory");
    }

    const bool surveyed = survey_with(columns, scan, focus, lines);
    free(scan);
    return surveyed;
}
