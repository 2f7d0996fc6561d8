#include "capture/diagnosis.h"
#include "capture/findings.h"
#include "cli/json.h"
#include "commands/commands.h"
#include "io/input.h"
#include "picture/png_file.h"

#include <inttypes.h>
#include <stdlib.h>

struct checking {
    struct capture capture;
    struct pass pass;
    struct fault_log log;
    uint64_t rows;
    uint32_t whole_frames;

    const char *against; /* or NULL */
    struct fit_choice fit;
    struct picture reference;
    struct comparison comparison;
    struct diagnosis diagnosis;
    bool diagnosed;
};

static void on_row(void *context, const pf_decoded_row *row) {
    struct checking *checking = context;
    checking->rows++;
    if (checking->against != NULL) {
        compare_row(&checking->comparison, row);
    }
}

static void on_picture(void *context, const pf_decoded_picture *picture) {
    struct checking *checking = context;
    checking->whole_frames += picture->whole;
    if (checking->against != NULL) {
        compare_picture(&checking->comparison, picture);
    }
}

static void on_fault(void *context, const pf_fault *fault) {
    log_fault(&((struct checking *)context)->log, fault);
}

static bool load_reference(struct checking *checking, const struct arguments *arguments) {
    checking->against = option_text(arguments, "against");
    if (checking->against == NULL) {
        const char *stray = first_option_given(arguments, &fit_options);
        return stray == NULL || usage_failure("--%s goes with --against", stray);
    }
    const char *name = input_name(checking->against);
    const bool ok = read_fit_options(arguments, &checking->fit) &&
                    read_png(checking->against, checking->fit.background, &checking->reference) &&
                    comparison_begin(&checking->comparison, &checking->reference, checking->fit.fit,
                                     name, &checking->pass.config.timing);
    if (ok) {
        screen_announce(&checking->comparison.screen, &checking->reference, name);
    }
    return ok;
}

static void log_mismatches(struct checking *checking, const struct mismatches *result) {
    log_finding(&checking->log, "pixels",
                "%" PRIu64 " of %" PRIu64 " differ; first in frame %u at x %u, y %u: %u,%u,%u in "
                "%u bits, where the picture has %u,%u,%u",
                result->wrong, result->compared, checking->comparison.first_wrong_frame,
                result->first_x, result->first_y, result->found[0], result->found[1],
                result->found[2], result->bits, result->expected[0], result->expected[1],
                result->expected[2]);
}

static bool explain_pixels(struct checking *checking) {
    const struct mismatches *result = comparison_result(&checking->comparison);
    if (checking->against == NULL || (result->wrong == 0 && checking->rows > 0 &&
                                      (checking->whole_frames > 0 || checking->log.total == 0))) {
        return true;
    }
    if (result->wrong > 0) {
        log_mismatches(checking, result);
    }
    struct diagnosis *diagnosis = &checking->diagnosis;
    checking->diagnosed = result->wrong > 0 || checking->rows == 0;
    if (!diagnose(&checking->capture, &checking->pass, &checking->reference, checking->fit.fit,
                  diagnosis)) {
        return false;
    }
    if (diagnosis->count == 0 && result->wrong > 0 &&
        result->min_x + 1 == checking->comparison.screen.width) {
        snprintf(diagnosis->causes[diagnosis->count++].text, sizeof diagnosis->causes->text,
                 "only the last pixel of a line is wrong: look at where DE falls, or at the last "
                 "transfer unit and its padding");
    }
    return true;
}

static bool print_json(const struct checking *checking) {
    cJSON *root = json_begin();
    cJSON_AddBoolToObject(root, "ok", checking->log.total == 0);
    json_add_number(root, "whole_frames", checking->whole_frames);
    json_add_number(root, "fault_count", checking->log.total);
    json_add_findings(cJSON_AddObjectToObject(root, "stream"), &checking->capture, &checking->pass);
    json_add_faults(cJSON_AddArrayToObject(root, "faults"), &checking->log);
    if (checking->against != NULL) {
        cJSON *pixels = cJSON_AddObjectToObject(root, "pixels");
        json_add_number(pixels, "compared", comparison_result(&checking->comparison)->compared);
        json_add_number(pixels, "wrong", comparison_result(&checking->comparison)->wrong);
        cJSON *causes = cJSON_AddArrayToObject(pixels, "causes");
        for (size_t i = 0; i < checking->diagnosis.count; i++) {
            cJSON_AddItemToArray(causes, cJSON_CreateString(checking->diagnosis.causes[i].text));
        }
    }
    return json_print(root);
}

static void print_text(const struct checking *checking) {
    print_faults(&checking->log);
    for (size_t i = 0; i < checking->diagnosis.count; i++) {
        printf("%s: %s\n", i == 0 ? "cause" : "or, as this picture cannot tell them apart",
               checking->diagnosis.causes[i].text);
    }
    if (checking->diagnosed && checking->diagnosis.count == 0) {
        puts("cause: none of the usual mistakes fits");
    }
    if (checking->log.total == 0) {
        printf("ok: no rule is broken in %u whole frame%s%s\n", checking->whole_frames,
               checking->whole_frames == 1 ? "" : "s",
               checking->against != NULL ? ", and the pixels match" : "");
    }
    fflush(stdout);
}

static bool check(struct checking *checking, const struct arguments *arguments) {
    struct capture *capture = &checking->capture;
    struct pass *pass = &checking->pass;
    *pass = pass_over(capture);
    if (!pass_survey(pass, capture) || !load_reference(checking, arguments)) {
        return false;
    }
    pass->setup.context = checking;
    pass->setup.on_row = on_row;
    pass->setup.on_picture = on_picture;
    pass->setup.on_fault = on_fault;
    pass->shows_progress = true;
    if (!pass_run(pass, capture)) {
        return false;
    }
    if (checking->rows == 0) {
        log_finding(&checking->log, "picture", "%s", no_picture_reason(capture));
    } else {
        announce_findings(capture, pass);
        compare_findings(capture, pass, arguments, &checking->log);
    }
    if (checking->rows > 0 && checking->whole_frames == 0) {
        warning("%s holds no whole frame, so the rules about frames are not checked",
                capture->name);
    }
    if (!explain_pixels(checking) || (option_given(arguments, "json") && !print_json(checking))) {
        return false;
    }
    if (!option_given(arguments, "json")) {
        print_text(checking);
    }
    return checking->log.total == 0 ||
           failure("%s fails the check, with %" PRIu64 " fault%s", capture->name,
                   checking->log.total, checking->log.total == 1 ? "" : "s");
}

static bool run(const struct arguments *arguments) {
    struct checking *checking = calloc(1, sizeof *checking);
    if (checking == NULL) {
        return failure("out of memory");
    }
    const bool ok = capture_open(&checking->capture, arguments) && check(checking, arguments);
    comparison_free(&checking->comparison);
    picture_free(&checking->reference);
    capture_close(&checking->capture);
    free(checking);
    return ok;
}

static const struct option_spec against_specs[] = {
    {"against", "FILE",
     "compare the pixels with this PNG, allowing for dither, and name the mistake that explains a "
     "difference",
     NULL, 0},
    {0},
};

static const struct option_group against_options = {"Pixels", against_specs};
static const struct option_group *const groups[] = {
    &against_options, &fit_options,    &json_options,
    &capture_options, &link_options,   &lvds_options,
    &edp_options,     &timing_options, NULL};

const struct command check_command = {
    .name = "check",
    .operands = "IN [--against PICTURE.png] [--json]",
    .summary = "list every rule that a stream breaks",
    .examples =
        "packframe check out.pfs\npackframe check capture.hex --panel b140rtn01 --against in.png\n"
        "packframe check capture.raw --link edp --lanes 2 --assr --json\n",
    .max_operands = 1,
    .groups = groups,
    .run = run,
};
