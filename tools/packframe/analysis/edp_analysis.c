#include "analysis/link_analysis.h"

#include "analysis/stated.h"
#include "cli/json.h"
#include "setup/edp_board.h"
#include "setup/edp_link.h"

static const char *stage_found(const struct pass *pass) {
    if (pass->config.edp_stage == PF_EDP_STAGE_10B) {
        return pf_edp_stage_name(PF_EDP_STAGE_10B);
    }
    if (pass_found(pass, PF_FOUND_SCRAMBLING)) {
        return pf_edp_stage_name(PF_EDP_STAGE_SCRAMBLED);
    }
    return pf_edp_stage_name(PF_EDP_STAGE_FRAMED);
}

static const char *framing_found(const struct pass *pass) {
    return pass_found(pass, PF_FOUND_ENHANCED_FRAMING) ? "enhanced" : "default";
}

static const char *seed_found(const struct pass *pass) {
    if (!pass_found(pass, PF_FOUND_SCRAMBLING)) {
        return "none: not scrambled";
    }
    if (pass->facts.edp_seed == PF_EDP_SEED) {
        return "FFFF";
    }
    if (pass->facts.edp_seed == PF_EDP_SEED_ASSR) {
        return "FFFE (ASSR)";
    }
    return "unknown: the key was worked out from the blanking";
}

/* As a header or the user stated it. */
static void announce_board(const pf_config *config) {
    if (config->edp_lane_order != 0) {
        notice("order    %s", format_lane_order(config->edp_lane_order, config->edp_lanes).text);
    }
    if (config->edp_inverted != 0) {
        notice("inverted %s", format_inverted_lanes(config->edp_inverted).text);
    }
}

static void announce(const struct capture *capture, const struct pass *pass) {
    const pf_stream_facts *facts = &pass->facts;
    const struct phrase unit =
        facts->edp_tu != 0 ? phrase_of("TU %u", facts->edp_tu) : phrase_of("TU size not seen");

    /* Words do not show their rate, so only a header's is told. */
    pf_config link = pass->config;
    link.edp_rate_mbps = capture->header.config.edp_rate_mbps;

    notice("link     eDP, %s, %u bpp, stage %s", describe_edp_lanes(&link).text,
           3 * pass_depth(pass), stage_found(pass));
    notice("framing  %s, %s%s%s", framing_found(pass), unit.text,
           pass_found(pass, PF_FOUND_TRAINING) ? ", after training" : "",
           pass_found(pass, PF_FOUND_IDLE) ? ", with idle" : "");
    if (found_pattern_name(facts->flags, 0) != NULL) {
        notice("training %s", list_found_patterns(facts->flags).text);
    }
    announce_board(&pass->config);
    notice("seed     %s", seed_found(pass));

    if (pass_found(pass, PF_FOUND_MSA)) {
        notice("clock    Mvid/Nvid %u/%u, %s", facts->edp_mvid, facts->edp_nvid,
               pass_found(pass, PF_FOUND_SYNCHRONOUS) ? "synchronous" : "asynchronous");
    } else if (capture->config.edp_bpc == 0) {
        warning("%s has no MSA, so its depth and width are guessed from the pixels; --bpc sets the "
                "depth",
                capture->name);
    }
}

static void add_json(cJSON *object, const struct capture *capture, const struct pass *pass) {
    json_add_number(object, "lanes", capture->lanes);
    json_add_text(object, "stage", stage_found(pass));
    json_add_text(object, "framing", framing_found(pass));
    json_add_number(object, "tu", pass->facts.edp_tu);
    json_add_number(object, "seed", pass->facts.edp_seed);
    json_add_number(object, "mvid", pass->facts.edp_mvid);
    json_add_number(object, "nvid", pass->facts.edp_nvid);

    cJSON *patterns = cJSON_AddArrayToObject(object, "patterns");
    for (size_t i = 0; found_pattern_name(pass->facts.flags, i) != NULL; i++) {
        cJSON_AddItemToArray(patterns,
                             cJSON_CreateString(found_pattern_name(pass->facts.flags, i)));
    }
}

static void compare_scrambling(const struct capture *capture, const struct pass *pass,
                               struct fault_log *log) {
    const pf_config *expected = &capture->config;
    const struct edp_request *asked = &capture->request.edp;

    /* Codes are always scrambled. Symbols may be or not, unless somebody said. */
    const bool stage_known =
        capture->has_header || asked->has_stage || expected->edp_stage == PF_EDP_STAGE_10B;
    const bool scrambled = pass_found(pass, PF_FOUND_SCRAMBLING);
    const bool should_be_scrambled = expected->edp_stage != PF_EDP_STAGE_FRAMED;
    if (stage_known && scrambled != should_be_scrambled) {
        log_finding(log, "scrambler", "the stream is %s, unlike the stage %s",
                    scrambled ? "scrambled" : "not scrambled",
                    pf_edp_stage_name(expected->edp_stage));
    }

    const uint32_t seed = stated_edp_seed(capture);
    if ((asked->flags & PF_EDP_ASSR) != 0 && pass->facts.edp_seed == 0) {
        log_unchecked(log, "--assr", "%s",
                      scrambled ? "the capture has no SR to show the seed"
                                : "the stream is not scrambled");
    }
    if (seed != 0 && pass->facts.edp_seed != 0 && pass->facts.edp_seed != seed) {
        log_finding(log, "scrambler", "the seed is %04X, expected %04X", pass->facts.edp_seed,
                    seed);
    }
}

static void compare_framing(const struct capture *capture, const struct pass *pass,
                            struct fault_log *log) {
    const pf_config *expected = &capture->config;
    const struct edp_request *asked = &capture->request.edp;

    const bool framing_known = capture->has_header || asked->has_framing;
    const bool enhanced = (expected->edp_flags & PF_EDP_DEFAULT_FRAMING) == 0;
    if ((pass->facts.shown & PF_SHOWN_EDP_FRAMING) == 0) {
        if (asked->has_framing) {
            log_unchecked(log, "--framing", "the capture has no whole BS sequence");
        }
    } else if (framing_known && pass_found(pass, PF_FOUND_ENHANCED_FRAMING) != enhanced) {
        log_finding(log, "control", "the framing is not %s", enhanced ? "enhanced" : "default");
    }

    const bool unit_known = capture->has_header || asked->tu != 0;
    if (unit_known && pass->facts.edp_tu != 0 && pass->facts.edp_tu != expected->edp_tu) {
        log_finding(log, "tu-shape", "the transfer unit is %u, expected %u", pass->facts.edp_tu,
                    expected->edp_tu);
    }
    if (asked->tu != 0 && pass->facts.edp_tu == 0) {
        log_unchecked(log, "--tu", "no line shows the size of a transfer unit");
    }
}

static void compare_msa(const struct capture *capture, const struct pass *pass,
                        struct fault_log *log) {
    const pf_config *expected = &capture->config;
    const pf_stream_facts *facts = &pass->facts;

    if (expected->edp_bpc != 0 && facts->bits != expected->edp_bpc) {
        log_finding(log, "msa", "MISC0 says %u bpp, expected %u", 3 * facts->bits,
                    3 * expected->edp_bpc);
    }
    if ((capture->request.edp.flags & PF_EDP_SYNCHRONOUS) != 0 &&
        !pass_found(pass, PF_FOUND_SYNCHRONOUS)) {
        log_finding(log, "msa", "MISC0 does not declare a synchronous clock");
    }
    if (expected->edp_nvid != 0 && facts->edp_nvid != expected->edp_nvid) {
        log_finding(log, "msa", "Nvid is %u, expected %u", facts->edp_nvid, expected->edp_nvid);
    }
}

static void log_lack_of_msa(const struct inquiry *inquiry) {
    const struct edp_request *asked = &inquiry->capture->request.edp;
    const char *why = "the capture has no MSA";

    if (asked->bpc != 0 && !inquiry->has_picture) {
        log_unchecked(inquiry->log, "--bpc", "%s", why);
    }
    if ((asked->flags & PF_EDP_SYNCHRONOUS) != 0) {
        log_unchecked(inquiry->log, "--synchronous", "%s", why);
    }
    if (asked->nvid != 0) {
        log_unchecked(inquiry->log, "--nvid", "%s", why);
    }
}

/* A panel trains on fewer lanes than it has, but not on more. */
static void compare_with_panels_lanes(const struct capture *capture, struct fault_log *log) {
    const pf_panel *panel = capture->screen.panel;
    const bool has_lanes = panel != NULL && panel->edp_lanes != 0;
    if (has_lanes && capture->lanes > panel->edp_lanes && capture->request.edp.lanes == 0) {
        log_finding(log, "link", "the stream has %u lanes; %s has %u", capture->lanes, panel->name,
                    panel->edp_lanes);
    }
}

static bool compare(const struct inquiry *inquiry) {
    const struct capture *capture = inquiry->capture;
    compare_with_panels_lanes(capture, inquiry->log);
    compare_scrambling(capture, inquiry->pass, inquiry->log);
    compare_framing(capture, inquiry->pass, inquiry->log);

    if (pass_found(inquiry->pass, PF_FOUND_MSA)) {
        compare_msa(capture, inquiry->pass, inquiry->log);
    } else {
        log_lack_of_msa(inquiry);
    }
    return true;
}

const struct link_analysis edp_analysis = {
    .no_picture_reason = "no line of pixels: no BS is followed by a BE that can be read",
    .first_row_gives_width = true,
    .announce = announce,
    .add_json = add_json,
    .compare = compare,
};
