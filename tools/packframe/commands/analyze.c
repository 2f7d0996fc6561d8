#include "analysis/measurement_output.h"
#include "capture/alignment.h"
#include "cli/json.h"
#include "commands/commands.h"
#include "dither/analysis_output.h"
#include "options/capture_options.h"
#include "options/check_options.h"
#include "options/dither_options.h"
#include "options/fit_options.h"
#include "options/source_options.h"

static const struct option_spec measuring_specs[] = {
    {"against", "PICTURE", "the PNG or the pattern that was sent, for the level error", NULL, 0},
    {"cycle", "N", "the dither's cycle in frames, if the capture holds only one", NULL, 0},
    {0},
};

static const struct option_group measuring_options = {"Capture", measuring_specs};

static const struct option_group *const groups[] = {
    &dither_options, &json_options,    &measuring_options, &fit_options,
    &source_options, &capture_options, &link_options,      &lvds_options,
    &edp_options,    &word_options,    &timing_options,    NULL};

/* All but the first two. */
static const struct option_group *const *const capture_groups = groups + 2;

static bool print_table_json(const struct dither_choice *choice, const struct analysis *analysis) {
    cJSON *root = json_begin();
    json_add_text(root, "dither", choice->name);
    json_add_number(root, "width", choice->table->width);
    json_add_number(root, "height", choice->table->height);
    json_add_number(root, "cycle", choice->table->cycle);
    json_add_number(root, "fraction_bits", choice->table->fraction_bits);
    json_add_analysis(root, analysis);
    return json_print(root);
}

static bool analyze_choice(const struct dither_choice *choice, bool as_json) {
    const pf_dither_table *table = choice->table;
    struct analysis analysis;
    if (!analyze_table(table, &analysis)) {
        return false;
    }
    if (as_json) {
        return print_table_json(choice, &analysis);
    }

    printf("%s: %ux%u tile, cycle of %u, %u fraction bits\n", choice->name, table->width,
           table->height, table->cycle, table->fraction_bits);
    print_analysis(&analysis);
    return true;
}

static bool run_on_table(const struct arguments *arguments) {
    for (const struct option_group *const *group = capture_groups; *group != NULL; group++) {
        const char *stray = first_option_given(arguments, *group);
        if (stray != NULL) {
            return usage_failure("--%s goes with a capture", stray);
        }
    }

    struct dither_choice choice;
    bool done = false;
    if (read_dither_choice(arguments, PF_DITHER_FINE, &choice)) {
        done = analyze_choice(&choice, option_given(arguments, "json"));
    }
    dither_choice_free(&choice);
    return done;
}

static bool read_measurement_request(const struct arguments *arguments,
                                     struct measurement_request *request) {
    const char *table_option = first_option_given(arguments, &dither_options);
    if (table_option != NULL) {
        return usage_failure("give a capture or --%s, not both; `packframe check` compares them",
                             table_option);
    }

    *request = (struct measurement_request){0};
    if (!read_reference_options(arguments, &request->reference)) {
        return false;
    }
    return option_number(arguments, "cycle", 1, MAX_PERIOD, &request->cycle);
}

static bool analyze_capture(const struct arguments *arguments, struct capture *capture,
                            struct measurement *measurement) {
    struct measurement_request request;
    if (!read_measurement_request(arguments, &request)) {
        return false;
    }
    if (!open_named_capture(arguments, capture)) {
        return false;
    }
    warn_of_flaws(capture);
    if (!align_capture_if_slipped(capture)) {
        return false;
    }
    if (!measure_capture(capture, &request, measurement)) {
        return false;
    }

    if (option_given(arguments, "json")) {
        return print_measurement_json(measurement, capture);
    }
    print_measurement(measurement);
    return true;
}

static bool run(const struct arguments *arguments) {
    if (arguments->operand_count == 0) {
        return run_on_table(arguments);
    }

    struct capture capture = {0};
    struct measurement measurement = {0};
    const bool done = analyze_capture(arguments, &capture, &measurement);
    measurement_free(&measurement);
    capture_close(&capture);
    return done;
}

const struct command analyze_command = {
    .name = "analyze",
    .operands = "[CAPTURE | --dither MODE | --dither-table FILE] [--json]",
    .summary = "measure a dither's levels, flicker, DC bias and noise",
    .examples = "packframe analyze --dither frc\n"
                "packframe analyze --dither-table my-scaler.txt --json\n"
                "packframe analyze capture.hex --against flat:818181\n",
    .max_operands = 1,
    .groups = groups,
    .run = run,
};
