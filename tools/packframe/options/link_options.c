#include "options/link_options.h"

#include "io/text.h"
#include "io/words.h"
#include "setup/edp_link.h"
#include "setup/edp_patterns.h"
#include "setup/lvds_switches.h"

#include <string.h>

#define MIN_TU 32U
#define MAX_TU 64U

enum framing {
    FRAMING_ENHANCED,
    FRAMING_DEFAULT
};

static const char *link_name(unsigned index) {
    return pf_link_name(index);
}

static const char *mapping_name(unsigned index) {
    return pf_lvds_mapping_name(index);
}

static const char *stage_name(unsigned index) {
    return pf_edp_stage_name(index);
}

static const char *lanes_name(unsigned index) {
    static const char *const names[] = {"1", "2", "4", NULL};
    return names[index];
}

static const char *bpc_name(unsigned index) {
    static const char *const names[] = {"6", "8", "10", "panel", NULL};
    return names[index];
}

static const char *framing_name(unsigned index) {
    static const char *const names[] = {
        [FRAMING_ENHANCED] = "enhanced", [FRAMING_DEFAULT] = "default", NULL};
    return names[index];
}

static const struct option_spec link_specs[] = {
    {"link", "KIND", "the panel's by default", link_name, 0},
    {"invert", "PAIRS",
     "the connector's pairs with P and N swapped, such as lane2,clock or link1_lane0,link1_clock; "
     "2,clk and 1.0,1.clk say the same; eDP has only lane0 to lane3",
     NULL, 0},
    {0},
};

static const struct option_spec lvds_specs[] = {
    {"mapping", "NAME", "which bit goes in which slot; 24-bit mappings are not dithered",
     mapping_name, 0},
    {"swap-links", NULL, "link 1 carries the first pixel", NULL, 0},
    {"mirror", NULL, "slots go out from 6 down to 0", NULL, 0},
    {"swap-red-blue", NULL, "red and blue change places", NULL, 0},
    {"invert-de", NULL, "DE is active low", NULL, 0},
    {"de-only", NULL, "HS and VS stay low", NULL, 0},
    {0},
};

static const struct option_spec edp_specs[] = {
    {"lanes", "N", "the panel's, else the fewest that fit", lanes_name, 0},
    {"lane-order", "LANES",
     "the lanes that the connector's lanes 0, 1... carry, such as 1,0 or 3,2,1,0", NULL, 0},
    {"link-rate", "RATE",
     "rbr, hbr, hbr2, hbr3, or Gb/s: 1.62, 2.16, 2.43, 2.7, 3.24, 4.32, 5.4, 8.1; the panel's, "
     "else the lowest that fits",
     NULL, 0},
    {"bpc", "BITS",
     "bits per colour; a source of that depth is not dithered; panel is what the screen states, "
     "on LVDS too",
     bpc_name, 0},
    {"stage", "STAGE", "how far down the transmitter the stream is taken", stage_name, 0},
    {"framing", "KIND", "BS BF BF BS, or a lone BS", framing_name, 0},
    {"assr", NULL, "use the alternate scrambler seed", NULL, 0},
    {"tu", "N", "symbols per transfer unit, 32 to 64; 64 by default", NULL, 0},
    {"synchronous", NULL, "declare a synchronous clock, with the exact Mvid/Nvid", NULL, 0},
    {"nvid", "N", "Nvid, in decimal or as 0x8000; 32768 by default, unless --synchronous", NULL, 0},
    {0},
};

const struct option_group link_options = {"Link", link_specs};
const struct option_group lvds_options = {"LVDS", lvds_specs};
const struct option_group edp_options = {"eDP", edp_specs};

const char *first_option_given(const struct arguments *arguments,
                               const struct option_group *group) {
    for (const struct option_spec *spec = group->options; spec->name != NULL; spec++) {
        if (option_given(arguments, spec->name)) {
            return spec->name;
        }
    }
    return NULL;
}

static uint32_t flag_if_given(const struct arguments *arguments, const char *name, uint32_t flag) {
    return option_given(arguments, name) ? flag : 0;
}

static struct lvds_request read_lvds_request(const struct arguments *arguments) {
    struct lvds_request request = {
        .has_mapping = option_given(arguments, "mapping"),
        .mapping = option_choice(arguments, "mapping", 0),
    };

    for (const struct lvds_switch *option = lvds_switches; option->name != NULL; option++) {
        request.flags |= flag_if_given(arguments, option->name, option->flag);
    }
    return request;
}

static bool is_link_rate(uint32_t mbps) {
    for (uint32_t i = 0; pf_edp_link_rate(i) != 0; i++) {
        if (pf_edp_link_rate(i) == mbps) {
            return true;
        }
    }
    return false;
}

static bool read_link_rate(const struct arguments *arguments, uint32_t *mbps) {
    const char *text = option_text(arguments, "link-rate");
    if (text == NULL) {
        return true;
    }

    *mbps = edp_rate_by_name(text);
    if (*mbps != 0) {
        return true;
    }
    if (parse_thousandths(text, PF_EDP_HBR3, mbps) && is_link_rate(*mbps)) {
        return true;
    }
    return usage_failure("--link-rate: '%s' is not one of rbr, hbr, hbr2, hbr3, 1.62, 2.16, 2.43, "
                         "2.7, 3.24, 4.32, 5.4, 8.1",
                         text);
}

static uint32_t read_edp_flags(const struct arguments *arguments) {
    uint32_t flags = flag_if_given(arguments, "assr", PF_EDP_ASSR) |
                     flag_if_given(arguments, "synchronous", PF_EDP_SYNCHRONOUS);
    if (option_choice(arguments, "framing", FRAMING_ENHANCED) == FRAMING_DEFAULT) {
        flags |= PF_EDP_DEFAULT_FRAMING;
    }
    return flags;
}

/* For an option whose choices are numbers, which the parser has checked. 0 if it was not given. */
static uint32_t chosen_number(const struct arguments *arguments, const char *name) {
    uint32_t number = 0;
    (void)option_number(arguments, name, 0, UINT32_MAX, &number);
    return number;
}

static bool wants_panel_depth(const struct arguments *arguments) {
    const char *bits = option_text(arguments, "bpc");
    return bits != NULL && equal_ignoring_case(bits, "panel");
}

/* The first option given that only eDP has, or NULL. */
static const char *first_edp_option(const struct arguments *arguments) {
    for (const struct option_spec *spec = edp_specs; spec->name != NULL; spec++) {
        const bool suits_lvds = strcmp(spec->name, "bpc") == 0 && wants_panel_depth(arguments);
        if (option_given(arguments, spec->name) && !suits_lvds) {
            return spec->name;
        }
    }
    return option_given(arguments, "test-pattern") ? "test-pattern" : NULL;
}

/* Raw bits have only the stage 10b, whatever their words look like. */
static bool read_stage_of_pattern(const struct arguments *arguments, struct edp_request *request) {
    const char *name = option_text(arguments, "test-pattern");
    struct test_pattern test = {.is_set = false};
    if (name != NULL && !parse_test_pattern(name, &test)) {
        return false;
    }
    if (!is_raw_pattern(test.pattern)) {
        return true;
    }

    if (request->stage != PF_EDP_STAGE_10B) {
        return usage_failure("%s is raw bits, which bypass 8b/10b, so it needs --stage 10b",
                             describe_test_pattern(&test).text);
    }
    request->has_stage = true;
    return true;
}

static bool read_edp_request(const struct arguments *arguments, struct edp_request *request) {
    *request = (struct edp_request){
        .lanes = chosen_number(arguments, "lanes"),
        .bpc = wants_panel_depth(arguments) ? 0 : chosen_number(arguments, "bpc"),
        .has_stage = option_given(arguments, "stage"),
        .stage = option_choice(arguments, "stage", 0),
        .has_framing = option_given(arguments, "framing"),
        .flags = read_edp_flags(arguments),
        .lane_order = option_text(arguments, "lane-order"),
    };

    if (!read_stage_of_pattern(arguments, request)) {
        return false;
    }
    if (!read_link_rate(arguments, &request->rate_mbps)) {
        return false;
    }
    if (!option_number(arguments, "tu", MIN_TU, MAX_TU, &request->tu)) {
        return false;
    }
    return option_number(arguments, "nvid", 1, EDP_MAX_VID, &request->nvid);
}

bool read_link_request(const struct arguments *arguments, struct link_request *request) {
    *request = (struct link_request){
        .has_link = option_given(arguments, "link"),
        .link = option_choice(arguments, "link", 0),
        .first_option = {[FAMILY_LVDS] = first_option_given(arguments, &lvds_options),
                         [FAMILY_EDP] = first_edp_option(arguments)},
        .lvds = read_lvds_request(arguments),
        .inverted_pairs = option_text(arguments, "invert"),
        .wants_panel_depth = wants_panel_depth(arguments),
    };
    if (!read_edp_request(arguments, &request->edp)) {
        return false;
    }
    return read_word_request(arguments, request);
}
