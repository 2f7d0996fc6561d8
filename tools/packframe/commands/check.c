#include "analysis/verdict_output.h"
#include "cli/json.h"
#include "commands/commands.h"
#include "options/capture_options.h"
#include "options/fit_options.h"

#include <inttypes.h>
#include <stdlib.h>

static bool read_reference_request(const struct arguments *arguments,
                                   struct reference_request *request) {
    *request = (struct reference_request){.path = option_text(arguments, "against")};
    if (request->path != NULL) {
        return read_fit_options(arguments, &request->fit);
    }

    const char *stray = first_option_given(arguments, &fit_options);
    if (stray != NULL) {
        return usage_failure("--%s goes with --against", stray);
    }
    return true;
}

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

static bool check(const struct arguments *arguments, const struct capture *capture) {
    struct reference_request reference;
    if (!read_reference_request(arguments, &reference)) {
        return false;
    }

    struct verdict *verdict = calloc(1, sizeof *verdict);
    if (verdict == NULL) {
        return failure("out of memory");
    }

    bool passed = false;
    if (check_capture(capture, &reference, verdict)) {
        passed = give_verdict(verdict, capture, option_given(arguments, "json"));
    }
    verdict_free(verdict);
    free(verdict);
    return passed;
}

static bool run(const struct arguments *arguments) {
    return run_on_capture(arguments, check);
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
    .examples = "packframe check out.pfs\n"
                "packframe check capture.hex --panel b140rtn01 --against in.png\n"
                "packframe check capture.raw --link edp --lanes 2 --assr --json\n",
    .max_operands = 1,
    .groups = groups,
    .run = run,
};
