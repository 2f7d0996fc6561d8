#include "diagnosis/sample.h"

#include <stdlib.h>

#define FOCUS_ROWS ((size_t)4)
#define SPREAD_ROWS (MAX_SAMPLE_ROWS - FOCUS_ROWS)

/* Rows with no vertical blanking between them. */
struct run {
    size_t first, end;
    bool saw_top, saw_bottom;
};

static int compare_values(const void *a, const void *b) {
    const int64_t left = *(const int64_t *)a;
    const int64_t right = *(const int64_t *)b;
    return (left > right) - (left < right);
}

int64_t most_frequent(int64_t *values, size_t count) {
    if (count == 0) {
        return 0;
    }
    qsort(values, count, sizeof *values, compare_values);

    int64_t best = 0;
    size_t best_repeats = 0;
    size_t repeats = 0;
    for (size_t i = 0; i < count; i++) {
        repeats = i > 0 && values[i] == values[i - 1] ? repeats + 1 : 1;
        if (repeats > best_repeats) {
            best = values[i];
            best_repeats = repeats;
        }
    }
    return best;
}

/* Whether a row was due in that time. eDP's lines vary by a clock, and lanes lag by a few. */
static bool spans_a_line(const struct row_survey *survey, int64_t clocks) {
    return survey->period != 0 && clocks > survey->period + survey->period / 8;
}

static struct run run_from(const struct row_survey *survey, size_t first) {
    const struct row_sighting *rows = survey->rows;
    struct run run = {.first = first, .end = first + 1};
    while (run.end < survey->count &&
           !spans_a_line(survey, rows[run.end].start - rows[run.end - 1].start)) {
        run.end++;
    }

    run.saw_top = first > 0 || spans_a_line(survey, rows[first].start - survey->first);
    run.saw_bottom =
        run.end < survey->count || spans_a_line(survey, survey->end - rows[run.end - 1].start);
    return run;
}

/* The rows to spread the sample over: up to the end of the third run, which makes sure of two
 * frames in a row. */
static size_t rows_of_first_frames(const struct row_survey *survey) {
    size_t end = 0;
    for (int runs = 0; runs < 3 && end < survey->count; runs++) {
        end = run_from(survey, end).end;
    }
    return end;
}

static size_t row_at_clock(const struct row_survey *survey, uint64_t clock) {
    size_t index = 0;
    while (index + 1 < survey->count && survey->rows[index + 1].start <= (int64_t)clock) {
        index++;
    }
    return index;
}

/* Whether `index` opens one of SPREAD_ROWS equal bands of `count` rows. */
static bool opens_band(size_t index, size_t count) {
    return index < count && index * SPREAD_ROWS % count < SPREAD_ROWS;
}

static void take_run_height(struct sample *sample, const struct run *run) {
    const uint32_t height = (uint32_t)(run->end - run->first);
    if (run->saw_top && run->saw_bottom && sample->height == 0) {
        sample->height = height;
    }
    if (height > sample->least_height) {
        sample->least_height = height;
    }
    sample->floating = !run->saw_top && !run->saw_bottom;
}

void choose_sample(const struct row_survey *survey, uint64_t focus, struct sample *sample) {
    *sample = (struct sample){0};
    const size_t spread = rows_of_first_frames(survey);
    const size_t focused = row_at_clock(survey, focus);

    uint32_t frame = 0;
    for (size_t first = 0; first < survey->count; frame++) {
        const struct run run = run_from(survey, first);
        take_run_height(sample, &run);

        const size_t origin = run.saw_bottom && !run.saw_top ? run.end : run.first;
        for (size_t i = run.first; i < run.end && sample->count < MAX_SAMPLE_ROWS; i++) {
            const bool in_focus = i >= focused && i < focused + FOCUS_ROWS;
            if (survey->rows[i].usable && (in_focus || opens_band(i, spread))) {
                sample->rows[sample->count++] =
                    (struct sample_row){.start = survey->rows[i].start,
                                        .frame = frame,
                                        .y = (int32_t)i - (int32_t)origin};
            }
        }
        first = run.end;
    }
}
