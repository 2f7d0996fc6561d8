#include "analysis/verdict_output.h"
#include "capture/alignment.h"
#include "cli/json.h"
#include "commands/commands.h"
#include "options/capture_options.h"
#include "options/check_options.h"
#include "options/fit_options.h"
#include "options/source_options.h"

#include <inttypes.h>
#include <stdlib.h>

static bool give_verdict(const struct verdict *verdict, const struct capture *capture,
                         bool as_json) {
    if (!as_json) {
        print_verdict(verdict);
    } else if (!print_verdict_json(verdict, capture)) {
        return false;
    }

    const uint64_t faults = verdict->log.total;
    if (faults > 0) {
        return failure("%s fails the check, with %" PRIu64 " fault%s", capture->name, faults,
                       plural_s(faults));
    }
    return true;
}

static bool check(const struct capture *capture, const struct check_request *request,
                  bool as_json) {
    struct verdict *verdict = calloc(1, sizeof *verdict);
    if (verdict == NULL) {
        return failure("out of memory");
    }

    bool passed = false;
    if (check_capture(capture, request, verdict)) {
        passed = give_verdict(verdict, capture, as_json);
    }
    verdict_free(verdict);
    free(verdict);
    return passed;
}

static bool open_and_check(const struct arguments *arguments, const struct check_request *request) {
    struct capture capture;
    bool is_ready = open_named_capture(arguments, &capture);
    if (is_ready && option_given(arguments, "align")) {
        is_ready = align_capture(&capture);
    }

    bool passed = false;
    if (is_ready) {
        passed = check(&capture, request, option_given(arguments, "json"));
    }
    capture_close(&capture);
    return passed;
}

static bool run(const struct arguments *arguments) {
    struct check_request request;
    bool passed = false;
    if (read_check_request(arguments, &request)) {
        passed = open_and_check(arguments, &request);
    }
    dither_choice_free(&request.dither);
    return passed;
}

static const struct option_group *const groups[] = {&against_options,
                                                    &exact_dither_options,
                                                    &source_options,
                                                    &fit_options,
                                                    &verdict_options,
                                                    &json_options,
                                                    &capture_options,
                                                    &link_options,
                                                    &lvds_options,
                                                    &edp_options,
                                                    &word_options,
                                                    &timing_options,
                                                    NULL};

const struct command check_command = {
    .name = "check",
    .operands = "IN [--against PICTURE.png] [--json]",
    .summary = "list every rule that a stream breaks",
    .examples = "packframe check out.pfs\n"
                "packframe check capture.hex --panel b140rtn01 --against in.png\n"
                "packframe check ila.csv --against ramp --dither fine\n"
                "packframe check capture.hex --against in.png --gamma 2.2\n"
                "packframe check capture.raw --link edp --lanes 2 --assr --json\n",
    .max_operands = 1,
    .groups = groups,
    .run = run,
};
