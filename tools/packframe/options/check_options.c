#include "options/check_options.h"

#include "cli/nearest.h"
#include "io/words.h"
#include "options/dither_options.h"
#include "options/fit_options.h"
#include "options/link_options.h"
#include "options/source_options.h"
#include "options/timing_options.h"

#include <string.h>

static const char *mode_name(unsigned index) {
    return pf_dither_mode_name(index);
}

static const struct option_spec against_specs[] = {
    {"against", "FILE",
     "compare the pixels with this PNG, or with one of pack's --pattern names, allowing for any "
     "dither",
     NULL, 0},
    {0},
};

static const struct option_spec dither_specs[] = {
    {"dither", "MODE", "require this dither's exact codes, in any first phase", mode_name, 0},
    {"dither-table", "FILE", "the same for your own thresholds", NULL, 0},
    {0},
};

static const struct option_spec verdict_specs[] = {
    {"strict", NULL, "fail on notes too: what is harmless, but unlike what packframe sends", NULL,
     0},
    {"allow", "RULE,...", "make notes of these rules, as the report names them", NULL, 0},
    {"align", NULL, "find each lane's word boundary, and check the words that result", NULL, 0},
    {"test-pattern", "NAME", "eDP: the capture is this pattern alone, as pack names it", NULL, 0},
    {0},
};

const struct option_group verdict_options = {"Verdict", verdict_specs};
const struct option_group against_options = {"Pixels", against_specs};
const struct option_group exact_dither_options = {"Dither", dither_specs};

static bool refuse_without_picture(const struct arguments *arguments,
                                   const struct option_group *group) {
    const char *stray = first_option_given(arguments, group);
    if (stray != NULL && !option_given(arguments, "against")) {
        return usage_failure("--%s goes with --against", stray);
    }
    return true;
}

static bool refuse_rule(const char *name, size_t length) {
    const struct phrase typed = phrase_of("%.*s", (int)length, name);
    struct nearest nearest = {.typed = typed.text};
    for (unsigned i = 0; rule_name(i) != NULL; i++) {
        nearest_offer(&nearest, rule_name(i));
    }
    if (length > 0 && nearest_is_close(&nearest)) {
        return usage_failure("--allow: there is no rule '%s'; did you mean %s?", typed.text,
                             nearest.best);
    }

    char rules[CHOICE_LIST_CAPACITY];
    list_choices(rule_name, rules, sizeof rules);
    return usage_failure("--allow: '%s' is not one of %s", typed.text, rules);
}

static bool allow_rules(const char *list, struct strictness *strictness) {
    do {
        const size_t length = strcspn(list, ",");
        unsigned index = 0;
        while (rule_name(index) != NULL &&
               !span_equal_ignoring_case(list, length, rule_name(index))) {
            index++;
        }
        if (rule_name(index) == NULL) {
            return refuse_rule(list, length);
        }

        strictness->allowed |= (uint64_t)1 << index;
        list += length;
    } while (*list++ == ',');
    return true;
}

/* Unlike other options, several --allow add up. */
static bool read_strictness(const struct arguments *arguments, struct strictness *strictness) {
    strictness->notes_fail = option_given(arguments, "strict");
    for (size_t i = 0; i < arguments->option_count; i++) {
        const struct given_option *option = &arguments->options[i];
        if (strcmp(option->spec->name, "allow") == 0 && !allow_rules(option->value, strictness)) {
            return false;
        }
    }
    return true;
}

static bool read_claims(const struct arguments *arguments, struct timing_claims *claims) {
    claims->names_mode = option_given(arguments, "mode");
    if (claims->names_mode && !screen_is_named(arguments)) {
        return usage_failure("--mode goes with --panel, --edid, --modeline or --dts");
    }

    struct timing_request timing = {0};
    if (!read_clock_options(arguments, &timing)) {
        return false;
    }
    claims->clock_khz = timing.clock_khz;
    claims->refresh_millihertz = timing.refresh_millihertz;

    const bool is_zero = claims->clock_khz == 0 && claims->refresh_millihertz == 0;
    if ((timing.has_clock || timing.has_refresh) && is_zero) {
        return usage_failure("--%s cannot be 0", timing.has_clock ? "clock" : "refresh");
    }
    return true;
}

bool read_reference_options(const struct arguments *arguments, struct reference_request *request) {
    if (!refuse_without_picture(arguments, &fit_options) ||
        !refuse_without_picture(arguments, &source_options)) {
        return false;
    }

    request->name = option_text(arguments, "against");
    request->fit_is_stated = option_given(arguments, "fit");
    if (!read_fit_options(arguments, &request->fit)) {
        return false;
    }
    return read_source_options(arguments, &request->source);
}

static bool read_pixel_options(const struct arguments *arguments, struct check_request *request) {
    if (!read_reference_options(arguments, &request->reference)) {
        return false;
    }
    if (!refuse_without_picture(arguments, &exact_dither_options)) {
        return false;
    }

    if (first_option_given(arguments, &exact_dither_options) == NULL) {
        return true;
    }
    return read_dither_choice(arguments, PF_DITHER_FINE, &request->dither);
}

bool read_check_request(const struct arguments *arguments, struct check_request *request) {
    *request = (struct check_request){0};
    if (!read_strictness(arguments, &request->strictness)) {
        return false;
    }
    if (!read_claims(arguments, &request->claims)) {
        return false;
    }

    const char *pattern = option_text(arguments, "test-pattern");
    if (pattern != NULL && !parse_test_pattern(pattern, &request->test_pattern)) {
        return false;
    }
    return read_pixel_options(arguments, request);
}
