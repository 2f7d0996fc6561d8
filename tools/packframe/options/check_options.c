#include "options/check_options.h"

#include "options/dither_options.h"
#include "options/fit_options.h"
#include "options/link_options.h"

static const char *mode_name(unsigned index) {
    return pf_dither_mode_name(index);
}

static const struct option_spec against_specs[] = {
    {"against", "FILE", "compare the pixels with this PNG, allowing for any dither", NULL, 0},
    {0},
};

static const struct option_spec dither_specs[] = {
    {"dither", "MODE", "require this dither's exact codes, in any first phase", mode_name, 0},
    {"dither-table", "FILE", "the same for your own thresholds", NULL, 0},
    {0},
};

const struct option_group against_options = {"Pixels", against_specs};
const struct option_group exact_dither_options = {"Dither", dither_specs};

static bool refuse_without_picture(const struct arguments *arguments) {
    const char *stray = first_option_given(arguments, &fit_options);
    if (stray == NULL) {
        stray = first_option_given(arguments, &exact_dither_options);
    }
    if (stray != NULL) {
        return usage_failure("--%s goes with --against", stray);
    }
    return true;
}

bool read_check_request(const struct arguments *arguments, struct check_request *request) {
    *request = (struct check_request){.reference.name = option_text(arguments, "against")};
    if (request->reference.name == NULL) {
        return refuse_without_picture(arguments);
    }
    if (!read_fit_options(arguments, &request->reference.fit)) {
        return false;
    }

    if (first_option_given(arguments, &exact_dither_options) == NULL) {
        return true;
    }
    return read_dither_choice(arguments, PF_DITHER_FINE, &request->dither);
}
