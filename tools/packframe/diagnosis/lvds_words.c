#include "diagnosis/lvds_words.h"

#include <stdlib.h>

/* Clocks that a route may reach from its probe: a delay, the control lane's slip and its own. */
#define REACH (MOST_WORDS_DELAYED + 3)

/* Clocks of blanking to probe. Before a row only a lane's spill shows; after it, HS does too. */
#define BLANKING_BEFORE 16
#define BLANKING_AFTER 320
#define BLANKING_IF_UNKNOWN 2

#define FITTING_PROBES ((size_t)3072)

static int32_t blanking_up_to(const struct raster *raster, int32_t most) {
    const int64_t blanking =
        raster->period != 0 ? raster->period - raster->width : BLANKING_IF_UNKNOWN;
    return blanking < most ? (int32_t)blanking : most;
}

static bool load_row(struct lvds_words *words, const struct capture *capture, size_t row) {
    uint8_t *bytes = words->words + row * words->span * words->columns;
    const int64_t first = words->raster->sample.rows[row].start - words->lead;
    if (!read_clocks(capture, words->columns, first, words->span, bytes)) {
        return false;
    }

    for (size_t i = 0; i < words->span * words->columns; i++) {
        bytes[i] = lvds_word_as_stated(&capture->config, words->survey->shape.lanes,
                                       (uint32_t)(i % words->columns), bytes[i]);
    }
    return true;
}

static void list_probes(struct lvds_words *words, size_t row) {
    const int64_t start = words->raster->sample.rows[row].start;
    const int32_t end = (int32_t)words->span - words->lead - REACH;
    for (int32_t x = REACH - words->lead; x < end; x++) {
        if (start + x >= words->survey->first + REACH && start + x < words->survey->end - REACH) {
            words->probes[words->probe_count++] =
                (struct probe){.x = (int16_t)x, .row = (uint16_t)row};
        }
    }
}

static void find_mid_row(struct lvds_words *words) {
    const int middle = (int)words->raster->width / 2;
    for (size_t i = 0; i < words->probe_count; i++) {
        if (i == 0 || abs(words->probes[i].x - middle) < abs(words->mid_row.x - middle)) {
            words->mid_row = words->probes[i];
        }
    }
}

/* In a plain picture a lane's offset shows only at the ends of the rows, so those are among the
 * probes for fitting whatever else is. */
static void choose_fitting_probes(struct lvds_words *words) {
    struct probe *probes = words->probes;
    scatter_probes(probes, words->probe_count);

    size_t at_ends = 0;
    for (size_t i = 0; i < words->probe_count; i++) {
        const struct probe probe = probes[i];
        if (abs(probe.x) <= REACH || abs(probe.x - (int)words->raster->width) <= REACH) {
            probes[i] = probes[at_ends];
            probes[at_ends++] = probe;
        }
    }

    words->fitting_count =
        words->probe_count < FITTING_PROBES ? words->probe_count : FITTING_PROBES;
    scatter_probes(probes, words->fitting_count);
}

bool lvds_words_load(struct lvds_words *words, const struct capture *capture,
                     const struct lvds_survey *survey, const struct raster *raster) {
    *words = (struct lvds_words){.survey = survey,
                                 .raster = raster,
                                 .columns = survey->shape.links * survey->shape.lanes,
                                 .lead = REACH + blanking_up_to(raster, BLANKING_BEFORE)};
    words->span =
        raster->width + (size_t)(words->lead + blanking_up_to(raster, BLANKING_AFTER) + REACH);
    word_cutter_init(&words->cutter, &survey->shape);

    const size_t clocks = raster->sample.count * words->span;
    words->words = malloc(clocks * words->columns);
    words->probes = calloc(clocks, sizeof *words->probes);
    if (words->words == NULL || words->probes == NULL) {
        return failure("out of memory");
    }

    for (size_t row = 0; row < raster->sample.count; row++) {
        if (!load_row(words, capture, row)) {
            return false;
        }
        list_probes(words, row);
    }

    find_mid_row(words);
    choose_fitting_probes(words);
    return true;
}

void lvds_words_free(struct lvds_words *words) {
    free(words->words);
    free(words->probes);
}
