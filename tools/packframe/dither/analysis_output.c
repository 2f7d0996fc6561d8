#include "dither/analysis_output.h"

#include "cli/json.h"
#include "io/phrase.h"

#include <math.h>

#define SCORE_CAVEAT                                                                               \
    "The scores come from packframe's own simple model of the eye, not a standard; no panel was "  \
    "measured."

/* The guarantees of docs/dither.md. */
#define MAX_FLICKER 0.004
#define MAX_IMBALANCE (1.0 / 32)

static void add_figure(cJSON *object, const char *key, double figure) {
    if (isnan(figure)) {
        cJSON_AddNullToObject(object, key);
    } else {
        json_add_number(object, key, figure);
    }
}

static double count_as_figure(uint32_t count) {
    return count != 0 ? (double)count : (double)NAN;
}

void json_add_analysis(cJSON *object, const struct analysis *analysis) {
    add_figure(object, "levels", count_as_figure(analysis->tile_levels));
    add_figure(object, "subpixel_levels", count_as_figure(analysis->subpixel_levels));
    add_figure(object, "level_error", analysis->level_error);
    add_figure(object, "field_flicker", analysis->field_flicker);
    add_figure(object, "dc_bias", analysis->dc_bias);

    cJSON *imbalance = cJSON_AddObjectToObject(object, "imbalance");
    for (size_t i = 0; i < LAYOUT_COUNT; i++) {
        add_figure(imbalance, layout_names[i], analysis->imbalance[i]);
    }

    cJSON *scores = cJSON_AddObjectToObject(object, "scores");
    add_figure(scores, "error", analysis->error_score);
    add_figure(scores, "noise", analysis->noise_score);
    json_add_text(scores, "note", SCORE_CAVEAT);
}

/* `symptom` is what the figure would look like on a panel; or NULL. */
static void print_figure(const char *label, double figure, const char *unit, const char *symptom) {
    if (isnan(figure)) {
        printf("%-21s unknown\n", label);
        return;
    }

    printf("%-21s %.4f%s", label, figure, unit);
    if (symptom != NULL) {
        printf("  <- %s", symptom);
    }
    putchar('\n');
}

static void print_levels(const struct analysis *analysis) {
    if (analysis->tile_levels == 0) {
        puts("distinct levels       unknown");
    } else if (analysis->subpixel_levels == 0) {
        printf("distinct levels       %u\n", analysis->tile_levels);
    } else {
        printf("distinct levels       %u over a tile, %u in one subpixel\n", analysis->tile_levels,
               analysis->subpixel_levels);
    }
    print_figure("level error", analysis->level_error, " of an 8-bit step", NULL);
}

void print_analysis(const struct analysis *analysis) {
    print_levels(analysis);

    const bool flickers = !analysis->may_cut_tile && analysis->field_flicker > MAX_FLICKER;
    print_figure("field flicker", analysis->field_flicker, " code",
                 flickers ? "the whole screen flickers" : NULL);
    print_figure("DC bias", analysis->dc_bias, " code",
                 analysis->dc_bias > 0 ? "raised frames favour one polarity: expect after-images"
                                       : NULL);
    for (size_t i = 0; i < LAYOUT_COUNT; i++) {
        const bool beats = !analysis->may_cut_tile && analysis->imbalance[i] > MAX_IMBALANCE;
        print_figure(phrase_of("imbalance, %s", layout_names[i]).text, analysis->imbalance[i],
                     " code", beats ? "beats with this inversion layout" : NULL);
    }

    print_figure("error score", analysis->error_score, "", NULL);
    print_figure("noise score", analysis->noise_score, "", NULL);
    if (!isnan(analysis->noise_score)) {
        puts(SCORE_CAVEAT);
    }
}
