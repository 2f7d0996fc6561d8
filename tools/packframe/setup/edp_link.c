#include "setup/edp_link.h"

#include "io/words.h"

static const struct named_rate {
    const char *name;
    uint32_t mbps;
} named_rates[] = {{"RBR", PF_EDP_RBR},
                   {"HBR", PF_EDP_HBR},
                   {"HBR2", PF_EDP_HBR2},
                   {"HBR3", PF_EDP_HBR3},
                   {NULL, 0}};

uint32_t edp_rate_by_name(const char *name) {
    for (const struct named_rate *rate = named_rates; rate->name != NULL; rate++) {
        if (equal_ignoring_case(name, rate->name)) {
            return rate->mbps;
        }
    }
    return 0;
}

static struct phrase describe_rate(uint32_t mbps) {
    for (const struct named_rate *rate = named_rates; rate->name != NULL; rate++) {
        if (rate->mbps == mbps) {
            return phrase_of("%.2f Gb/s (%s)", mbps / 1000.0, rate->name);
        }
    }
    return phrase_of("%.2f Gb/s", mbps / 1000.0);
}

struct phrase describe_edp_lanes(const pf_config *config) {
    const struct phrase lanes =
        phrase_of("%u lane%s", config->edp_lanes, plural_s(config->edp_lanes));
    if (config->edp_rate_mbps == 0) {
        return lanes;
    }
    return phrase_of("%s at %s", lanes.text, describe_rate(config->edp_rate_mbps).text);
}
