#include "cli/json.h"
#include "commands/commands.h"
#include "dither/analysis.h"
#include "io/phrase.h"
#include "options/dither_options.h"

#define SCORE_CAVEAT                                                                               \
    "The scores come from packframe's own simple model of the eye, not a standard; no panel was "  \
    "measured."

/* The guarantees of docs/dither.md. */
#define MAX_FLICKER 0.004
#define MAX_IMBALANCE (1.0 / 32)

static bool print_json(const struct dither_choice *choice, const struct analysis *analysis) {
    cJSON *root = json_begin();
    json_add_text(root, "dither", choice->name);
    json_add_number(root, "width", choice->table->width);
    json_add_number(root, "height", choice->table->height);
    json_add_number(root, "cycle", choice->table->cycle);
    json_add_number(root, "fraction_bits", choice->table->fraction_bits);

    json_add_number(root, "levels", analysis->tile_levels);
    json_add_number(root, "subpixel_levels", analysis->subpixel_levels);
    json_add_number(root, "level_error", analysis->level_error);
    json_add_number(root, "field_flicker", analysis->field_flicker);
    json_add_number(root, "dc_bias", analysis->dc_bias);

    cJSON *imbalance = cJSON_AddObjectToObject(root, "imbalance");
    for (size_t i = 0; i < LAYOUT_COUNT; i++) {
        json_add_number(imbalance, layout_names[i], analysis->imbalance[i]);
    }

    cJSON *scores = cJSON_AddObjectToObject(root, "scores");
    json_add_number(scores, "error", analysis->error_score);
    json_add_number(scores, "noise", analysis->noise_score);
    json_add_text(scores, "note", SCORE_CAVEAT);
    return json_print(root);
}

/* A figure in codes, and what it would look like if it is above its limit. */
static void print_figure(const char *label, double codes, double limit, const char *symptom) {
    printf("%-21s %.4f code", label, codes);
    if (codes > limit) {
        printf("  <- %s", symptom);
    }
    putchar('\n');
}

static void print_text(const struct dither_choice *choice, const struct analysis *analysis) {
    const pf_dither_table *table = choice->table;
    printf("%s: %ux%u tile, cycle of %u, %u fraction bits\n", choice->name, table->width,
           table->height, table->cycle, table->fraction_bits);
    printf("distinct levels       %u over a tile, %u in one subpixel\n", analysis->tile_levels,
           analysis->subpixel_levels);
    printf("level error           %.4f of an 8-bit step\n", analysis->level_error);

    print_figure("field flicker", analysis->field_flicker, MAX_FLICKER,
                 "the whole screen flickers");
    print_figure("DC bias", analysis->dc_bias, 0,
                 "raised frames favour one polarity: expect after-images");
    for (size_t i = 0; i < LAYOUT_COUNT; i++) {
        print_figure(phrase_of("imbalance, %s", layout_names[i]).text, analysis->imbalance[i],
                     MAX_IMBALANCE, "beats with this inversion layout");
    }

    printf("error score           %.4f\n", analysis->error_score);
    printf("noise score           %.4f\n", analysis->noise_score);
    puts(SCORE_CAVEAT);
}

static bool analyze(const struct dither_choice *choice, bool as_json) {
    struct analysis analysis;
    if (!analyze_table(choice->table, &analysis)) {
        return false;
    }

    if (as_json) {
        return print_json(choice, &analysis);
    }
    print_text(choice, &analysis);
    return true;
}

static bool run(const struct arguments *arguments) {
    struct dither_choice choice;
    bool done = false;
    if (read_dither_choice(arguments, PF_DITHER_FINE, &choice)) {
        done = analyze(&choice, option_given(arguments, "json"));
    }
    dither_choice_free(&choice);
    return done;
}

static const struct option_group *const groups[] = {&dither_options, &json_options, NULL};

const struct command analyze_command = {
    .name = "analyze",
    .operands = "[--dither MODE | --dither-table FILE] [--json]",
    .summary = "measure a dither's levels, flicker, DC bias and noise",
    .examples = "packframe analyze --dither frc\n"
                "packframe analyze --dither-table my-scaler.txt --json\n",
    .groups = groups,
    .run = run,
};
