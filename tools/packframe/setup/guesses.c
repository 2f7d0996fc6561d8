#include "setup/guesses.h"

#include "setup/edp_link.h"

bool link_is_guessed(const struct setup *setup) {
    return setup->link_assumed || setup->lanes_assumed || setup->rate_assumed;
}

struct phrase list_guesses(const struct setup *setup) {
    const struct {
        bool guessed;
        const char *name;
    } parts[] = {
        {setup->link_assumed, "link"},
        {setup->mapping_assumed, "mapping"},
        {setup->lanes_assumed, "lanes"},
        {setup->rate_assumed, "rate"},
        /* A mapping has a depth, so the guess at one is the guess at the other. */
        {setup->depth_assumed && !setup->mapping_assumed, "depth"},
    };

    /* From the end, so that it is known where the "and" goes. */
    struct phrase list = {""};
    const char *separator = "";
    for (size_t i = sizeof parts / sizeof *parts; i-- > 0;) {
        if (parts[i].guessed) {
            list = phrase_of("%s%s%s", parts[i].name, separator, list.text);
            separator = separator[0] == '\0' ? " and " : ", ";
        }
    }
    return list;
}

static void warn_of_mapping(const struct setup *setup) {
    const pf_config *config = &setup->config;
    const char *mapping = pf_lvds_mapping_name(config->lvds_mapping);
    if (setup->depth_assumed) {
        warning(
            "the LVDS mapping is not stated and the panel's depth is unknown, so %s is assumed, "
            "with %u bits per colour; choose with --mapping",
            mapping, pf_config_link_bits(config));
    } else {
        warning("the LVDS mapping is not stated, so %s is assumed; choose with --mapping", mapping);
    }
}

static void warn_of_lanes_and_rate(const struct setup *setup) {
    const struct phrase link = describe_edp_lanes(&setup->config);
    if (setup->lanes_assumed && setup->rate_assumed) {
        warning("the eDP lanes and rate are not stated, so %s is assumed from the clock; choose "
                "with --lanes and --link-rate",
                link.text);
    } else if (setup->lanes_assumed) {
        warning(
            "the eDP lanes are not stated, so %s is assumed from the clock; choose with --lanes",
            link.text);
    } else if (setup->rate_assumed) {
        warning(
            "the eDP rate is not stated, so %s is assumed from the clock; choose with --link-rate",
            link.text);
    }
}

void warn_of_guesses(const struct setup *setup) {
    if (setup->link_assumed) {
        warning("the link is not stated, so %s is assumed from the clock%s; choose with --link",
                pf_link_name(setup->config.link),
                pf_config_link_bits(&setup->config) > LVDS_MAX_BITS ? " and the depth" : "");
    }
    warn_of_lanes_and_rate(setup);

    if (setup->mapping_assumed) {
        warn_of_mapping(setup);
    } else if (setup->depth_assumed) {
        warning(
            "the panel's depth is unknown, so %u bits per colour are assumed; choose with --bpc",
            pf_config_link_bits(&setup->config));
    }
}
