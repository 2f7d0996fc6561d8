#include "setup/link_options.h"

#include "cli/report.h"
#include "io/text.h"

#include <string.h>
#include <strings.h>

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
    static const char *const names[] = {"6", "8", NULL};
    return names[index];
}

static const char *framing_name(unsigned index) {
    static const char *const names[] = {"enhanced", "default", NULL};
    return names[index];
}

static const struct option_spec link_specs[] = {
    {"link", "KIND", "the panel's by default", link_name, 0},
    {0},
};

static const struct option_spec lvds_specs[] = {
    {"mapping", "NAME", "which bit goes in which slot; 24-bit mappings are not dithered",
     mapping_name, 0},
    {"swap-links", NULL, "link 1 carries the first pixel", NULL, 0},
    {"mirror", NULL, "slots go out from 6 down to 0", NULL, 0},
    {"invert", "PAIRS",
     "pairs with P and N swapped, such as 2,clk for link 0 or 1.0,1.clk for link 1", NULL, 0},
    {"swap-red-blue", NULL, "red and blue change places", NULL, 0},
    {"invert-de", NULL, "DE is active low", NULL, 0},
    {"de-only", NULL, "HS and VS stay low", NULL, 0},
    {0},
};

static const struct option_spec edp_specs[] = {
    {"lanes", "N", "the panel's, else the fewest that fit", lanes_name, 0},
    {"link-rate", "RATE",
     "rbr, hbr, hbr2, or Gb/s: 1.62, 2.16, 2.43, 2.7, 3.24, 4.32, 5.4; the panel's, else the "
     "lowest that fits",
     NULL, 0},
    {"bpc", "BITS", "bits a colour; 8 is not dithered", bpc_name, 0},
    {"stage", "STAGE", "how far down the transmitter the stream is taken", stage_name, 0},
    {"framing", "KIND", "BS BF BF BS, or a lone BS", framing_name, 0},
    {"assr", NULL, "use the alternate scrambler seed", NULL, 0},
    {"tu", "N", "symbols a transfer unit, 32 to 64; 64 by default", NULL, 0},
    {"synchronous", NULL, "declare a synchronous clock, with the exact Mvid/Nvid", NULL, 0},
    {"nvid", "N", "another Nvid than 32768", NULL, 0},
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

static bool read_inverted_pairs(const char *text, pf_config *config) {
    const uint32_t links = config->link == PF_LINK_LVDS_DUAL ? 2 : 1;
    const uint32_t lanes = pf_lvds_mapping_lanes(config->lvds_mapping);
    config->lvds_inverted = 0;
    for (const char *at = text;; at++) {
        const bool names_link = at[0] != '\0' && at[1] == '.';
        const uint32_t link = names_link ? (uint32_t)(at[0] - '0') : 0;
        at += names_link ? 2 : 0;
        const size_t length = strcspn(at, ",");
        const bool is_clock = length == 3 && strncasecmp(at, "clk", 3) == 0;
        const uint32_t lane = is_clock ? PF_LVDS_CLOCK_LANE : (uint32_t)(at[0] - '0');
        if (link >= links ||
            (!is_clock && (length != 1 || lane >= lanes || lane >= PF_LVDS_MAX_LANES))) {
            return usage_failure("--invert: '%s' is not a list of [LINK.]LANE, with links 0 to %u "
                                 "and lanes 0 to %u or clk",
                                 text, links - 1, lanes - 1);
        }
        config->lvds_inverted |= PF_LVDS_LANE_BIT(link, lane);
        at += length;
        if (*at == '\0') {
            return true;
        }
    }
}

static uint32_t flag_if(const struct arguments *arguments, const char *name, uint32_t flag) {
    return option_given(arguments, name) ? flag : 0;
}

static bool apply_lvds_options(const struct arguments *arguments, pf_config *config) {
    if (config->link == PF_LINK_LVDS && option_given(arguments, "swap-links")) {
        return usage_failure("--swap-links needs --link lvds-dual");
    }
    config->lvds_mapping = option_choice(arguments, "mapping", config->lvds_mapping);
    config->lvds_flags |= flag_if(arguments, "swap-links", PF_LVDS_SWAP_LINKS) |
                          flag_if(arguments, "mirror", PF_LVDS_MIRROR) |
                          flag_if(arguments, "swap-red-blue", PF_LVDS_SWAP_RED_BLUE) |
                          flag_if(arguments, "invert-de", PF_LVDS_INVERT_DE) |
                          flag_if(arguments, "de-only", PF_LVDS_DE_ONLY);
    const char *pairs = option_text(arguments, "invert");
    return pairs == NULL || read_inverted_pairs(pairs, config);
}

static bool read_link_rate(const char *text, uint32_t *rate) {
    uint32_t mbps = strcasecmp(text, "rbr") == 0    ? PF_EDP_RBR
                    : strcasecmp(text, "hbr") == 0  ? PF_EDP_HBR
                    : strcasecmp(text, "hbr2") == 0 ? PF_EDP_HBR2
                                                    : 0;
    const bool is_number = mbps != 0 || parse_thousandths(text, PF_EDP_HBR2, &mbps);
    for (uint32_t i = 0; is_number && pf_edp_link_rate(i) != 0; i++) {
        if (pf_edp_link_rate(i) == mbps) {
            *rate = mbps;
            return true;
        }
    }
    return usage_failure(
        "--link-rate: '%s' is not one of rbr, hbr, hbr2, 1.62, 2.16, 2.43, 2.7, 3.24, 4.32, 5.4",
        text);
}

static bool apply_edp_options(const struct arguments *arguments, pf_config *config) {
    if (option_given(arguments, "lanes")) {
        config->edp_lanes = 1U << option_choice(arguments, "lanes", 0);
    }
    if (option_given(arguments, "bpc")) {
        config->edp_bpc = 6 + 2 * option_choice(arguments, "bpc", 0);
    }
    if (option_given(arguments, "framing")) {
        config->edp_flags &= ~PF_EDP_DEFAULT_FRAMING;
        config->edp_flags |=
            option_choice(arguments, "framing", 0) != 0 ? PF_EDP_DEFAULT_FRAMING : 0;
    }
    config->edp_stage = option_choice(arguments, "stage", config->edp_stage);
    config->edp_flags |= flag_if(arguments, "assr", PF_EDP_ASSR) |
                         flag_if(arguments, "synchronous", PF_EDP_SYNCHRONOUS);
    const char *rate = option_text(arguments, "link-rate");
    return (rate == NULL || read_link_rate(rate, &config->edp_rate_mbps)) &&
           option_number(arguments, "tu", 32, 64, &config->edp_tu) &&
           option_number(arguments, "nvid", 1, 0xFFFFFF, &config->edp_nvid);
}

bool apply_link_options(const struct arguments *arguments, pf_config *config) {
    const bool edp = config->link == PF_LINK_EDP;
    const char *foreign = first_option_given(arguments, edp ? &lvds_options : &edp_options);
    if (foreign != NULL) {
        return usage_failure("--%s is for %s, and the link is %s", foreign, edp ? "LVDS" : "eDP",
                             pf_link_name(config->link));
    }
    return edp ? apply_edp_options(arguments, config) : apply_lvds_options(arguments, config);
}

struct phrase describe_edp_lanes(const pf_config *config) {
    const uint32_t rate = config->edp_rate_mbps;
    struct phrase phrase;
    const int length = snprintf(phrase.text, sizeof phrase.text, "%u lane%s", config->edp_lanes,
                                config->edp_lanes == 1 ? "" : "s");
    if (rate != 0) {
        snprintf(phrase.text + length, sizeof phrase.text - (size_t)length, " at %.2f Gb/s%s",
                 rate / 1000.0,
                 rate == PF_EDP_RBR    ? " (RBR)"
                 : rate == PF_EDP_HBR  ? " (HBR)"
                 : rate == PF_EDP_HBR2 ? " (HBR2)"
                                       : "");
    }
    return phrase;
}

struct phrase describe_link(const pf_config *config) {
    struct phrase phrase;
    if (config->link == PF_LINK_EDP) {
        snprintf(phrase.text, sizeof phrase.text, "eDP, %.64s, %u bpp",
                 describe_edp_lanes(config).text, 3 * config->edp_bpc);
    } else {
        snprintf(phrase.text, sizeof phrase.text, "%s LVDS, %s",
                 config->link == PF_LINK_LVDS_DUAL ? "dual" : "single",
                 pf_lvds_mapping_name(config->lvds_mapping));
    }
    return phrase;
}
