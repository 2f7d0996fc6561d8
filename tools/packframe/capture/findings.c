#include "capture/findings.h"

#include "cli/json.h"
#include "report/timing.h"
#include "setup/edp_link.h"
#include "setup/limits.h"

static bool found(const struct pass *pass, uint32_t flag) {
    return (pass->facts.flags & flag) != 0;
}

static const char *stage_found(const struct pass *pass) {
    const bool coded = pass->config.edp_stage == PF_EDP_STAGE_10B;
    return pf_edp_stage_name(coded                              ? PF_EDP_STAGE_10B
                             : found(pass, PF_FOUND_SCRAMBLING) ? PF_EDP_STAGE_SCRAMBLED
                                                                : PF_EDP_STAGE_FRAMED);
}

static uint32_t depth_used(const struct pass *pass) {
    return (pass->setup.flags & PF_DECODE_FORCE_DEPTH) != 0 ? pass->config.edp_bpc
                                                            : pass->facts.bits;
}

static uint32_t pixel_clock_found(const struct pass *pass) {
    const uint64_t nvid = pass->facts.edp_nvid;
    if (pass->config.timing.pixel_clock_khz != 0 || nvid == 0) {
        return pass->config.timing.pixel_clock_khz;
    }
    const uint64_t khz =
        (100ULL * pass->config.edp_rate_mbps * pass->facts.edp_mvid + nvid / 2) / nvid;
    return khz < UINT32_MAX ? (uint32_t)khz : UINT32_MAX;
}

static void announce_edp(const struct capture *capture, const struct pass *pass) {
    const pf_stream_facts *facts = &pass->facts;
    char unit[24] = "TU size not seen";
    if (facts->edp_tu != 0) {
        snprintf(unit, sizeof unit, "TU %u", facts->edp_tu);
    }
    notice("link     eDP, %s, %u bpp, stage %s", describe_edp_lanes(&pass->config).text,
           3 * depth_used(pass), stage_found(pass));
    notice("framing  %s, %s%s%s", found(pass, PF_FOUND_ENHANCED_FRAMING) ? "enhanced" : "default",
           unit, found(pass, PF_FOUND_TRAINING) ? ", after training" : "",
           found(pass, PF_FOUND_IDLE) ? ", with idle" : "");
    notice("seed     %s", !found(pass, PF_FOUND_SCRAMBLING) ? "none: not scrambled"
                          : facts->edp_seed == PF_EDP_SEED  ? "FFFF"
                          : facts->edp_seed == PF_EDP_SEED_ASSR
                              ? "FFFE (ASSR)"
                              : "unknown: the key was worked out from the blanking");
    if (found(pass, PF_FOUND_MSA)) {
        notice("clock    Mvid/Nvid %u/%u, %s", facts->edp_mvid, facts->edp_nvid,
               found(pass, PF_FOUND_SYNCHRONOUS) ? "synchronous" : "asynchronous");
    } else if (capture->config.edp_bpc == 0) {
        warning("%s has no MSA, so its depth and width are guessed from the pixels; --bpc sets the "
                "depth",
                capture->name);
    }
}

void announce_findings(const struct capture *capture, const struct pass *pass) {
    const pf_timing *timing = &pass->facts.timing;
    if (capture->has_header) {
        notice("panel    %s", capture->header.name);
    }
    if (pass->config.link == PF_LINK_EDP) {
        announce_edp(capture, pass);
    } else {
        notice("link     %s, %u lanes a link", describe_link(&pass->config).text,
               capture->lvds_lanes);
    }
    if (capture->mapping_assumed) {
        warning(
            "four lanes do not show their mapping, so vesa-24 is assumed; choose with --mapping");
    }
    if (pf_timing_htotal(timing) > timing->hactive) {
        notice("across   active %u, %s", timing->hactive, describe_horizontal(timing).text);
    }
    if (timing->vactive != 0 && pf_timing_vtotal(timing) > timing->vactive) {
        notice("down     active %u, %s", timing->vactive, describe_vertical(timing).text);
    }
}

void json_add_findings(cJSON *object, const struct capture *capture, const struct pass *pass) {
    const pf_stream_facts *facts = &pass->facts;
    pf_timing timing = facts->timing;
    timing.pixel_clock_khz = pixel_clock_found(pass);
    json_add_text(object, "name", capture->has_header ? capture->header.name : NULL);
    json_add_text(object, "link", pf_link_name(pass->config.link));
    json_add_number(object, "bpc", depth_used(pass));
    json_add_timing(cJSON_AddObjectToObject(object, "timing"), &timing);
    if (pass->config.link != PF_LINK_EDP) {
        json_add_text(object, "mapping", pf_lvds_mapping_name(pass->config.lvds_mapping));
        return;
    }
    json_add_number(object, "lanes", pass->config.edp_lanes);
    json_add_text(object, "stage", stage_found(pass));
    json_add_text(object, "framing",
                  found(pass, PF_FOUND_ENHANCED_FRAMING) ? "enhanced" : "default");
    json_add_number(object, "tu", facts->edp_tu);
    json_add_number(object, "seed", facts->edp_seed);
    json_add_number(object, "mvid", facts->edp_mvid);
    json_add_number(object, "nvid", facts->edp_nvid);
}

/* A figure that the capture is too short to show is not held against it. */
static void compare_timing(const struct pass *pass, const pf_timing *expected, const char *source,
                           struct fault_log *log) {
    const pf_timing *t = &pass->facts.timing;
    const bool sends_syncs = pass->config.link == PF_LINK_EDP
                                 ? found(pass, PF_FOUND_MSA)
                                 : (pass->config.lvds_flags & PF_LVDS_DE_ONLY) == 0;
    const bool has_line = pf_timing_htotal(t) > t->hactive;
    const bool has_frame = t->vactive != 0 && pf_timing_vtotal(t) > t->vactive &&
                           (t->vfront != 0 || found(pass, PF_FOUND_MSA));
    const struct {
        const char *name;
        bool shown;
        uint32_t found, expected;
    } figures[] = {
        {"the active width", t->hactive != 0 && has_line, t->hactive, expected->hactive},
        {"the horizontal total", has_line, pf_timing_htotal(t), pf_timing_htotal(expected)},
        {"the horizontal sync", has_line && sends_syncs, t->hsync, expected->hsync},
        {"the horizontal back porch", has_line && sends_syncs, t->hback, expected->hback},
        {"the active height", t->vactive != 0, t->vactive, expected->vactive},
        {"the vertical total", has_frame, pf_timing_vtotal(t), pf_timing_vtotal(expected)},
        {"the vertical sync", has_frame && sends_syncs && t->vsync != 0, t->vsync, expected->vsync},
        {"the vertical back porch", has_frame && sends_syncs && t->vsync != 0, t->vback,
         expected->vback},
        {"HS polarity (1 is positive)", t->hsync != 0, t->flags & 1, expected->flags & 1},
        {"VS polarity (1 is positive)", t->vsync != 0, t->flags >> 1, expected->flags >> 1},
    };
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
        if (figures[i].shown && figures[i].found != figures[i].expected) {
            log_finding(log, "timing", "%s is %u; %s has %u", figures[i].name, figures[i].found,
                        source, figures[i].expected);
        }
    }
}

static void compare_edp(const struct capture *capture, const struct pass *pass,
                        const struct arguments *arguments, struct fault_log *log) {
    const pf_config *expected = &capture->config;
    const pf_stream_facts *facts = &pass->facts;
    const bool stated = capture->has_header;
    const uint32_t seed = (expected->edp_flags & PF_EDP_ASSR) != 0 ? PF_EDP_SEED_ASSR : PF_EDP_SEED;
    const bool enhanced = (expected->edp_flags & PF_EDP_DEFAULT_FRAMING) == 0;
    const bool stage_known =
        stated || option_given(arguments, "stage") || expected->edp_stage == PF_EDP_STAGE_10B;
    if (stage_known &&
        found(pass, PF_FOUND_SCRAMBLING) == (expected->edp_stage == PF_EDP_STAGE_FRAMED)) {
        log_finding(log, "scrambler", "the stream is %s, unlike the stage %s",
                    found(pass, PF_FOUND_SCRAMBLING) ? "scrambled" : "not scrambled",
                    pf_edp_stage_name(expected->edp_stage));
    }
    if ((stated || option_given(arguments, "assr")) && facts->edp_seed != 0 &&
        facts->edp_seed != seed) {
        log_finding(log, "scrambler", "the seed is %04X, expected %04X", facts->edp_seed, seed);
    }
    if ((stated || option_given(arguments, "framing")) &&
        found(pass, PF_FOUND_ENHANCED_FRAMING) != enhanced) {
        log_finding(log, "control", "the framing is not %s", enhanced ? "enhanced" : "default");
    }
    if ((stated || option_given(arguments, "tu")) && facts->edp_tu != 0 &&
        facts->edp_tu != expected->edp_tu) {
        log_finding(log, "tu-shape", "the transfer unit is %u, expected %u", facts->edp_tu,
                    expected->edp_tu);
    }
    if (expected->edp_bpc != 0 && found(pass, PF_FOUND_MSA) && facts->bits != expected->edp_bpc) {
        log_finding(log, "msa", "MISC0 says %u bpp, expected %u", 3 * facts->bits,
                    3 * expected->edp_bpc);
    }
    if (option_given(arguments, "synchronous") && found(pass, PF_FOUND_MSA) &&
        !found(pass, PF_FOUND_SYNCHRONOUS)) {
        log_finding(log, "msa", "MISC0 does not declare a synchronous clock");
    }
    if (expected->edp_nvid != 0 && found(pass, PF_FOUND_MSA) &&
        facts->edp_nvid != expected->edp_nvid) {
        log_finding(log, "msa", "Nvid is %u, expected %u", facts->edp_nvid, expected->edp_nvid);
    }
}

void compare_findings(const struct capture *capture, const struct pass *pass,
                      const struct arguments *arguments, struct fault_log *log) {
    const struct screen_description *screen = &capture->screen;
    if (capture->has_header) {
        compare_timing(pass, &capture->header.config.timing, "the header", log);
    }
    if (screen->own_timing) {
        pf_timing named = screen->timing;
        if (pass->config.link == PF_LINK_LVDS_DUAL) {
            (void)pf_lvds_even_timing(&named);
        }
        compare_timing(pass, &named, "the timing given", log);
    }
    if (screen->panel != NULL) {
        pf_timing timing = pass->facts.timing;
        timing.pixel_clock_khz = pixel_clock_found(pass);
        struct phrase breaches[MAX_BREACHES];
        const size_t count = describe_breaches(screen->panel, &timing, breaches);
        for (size_t i = 0; i < count; i++) {
            log_finding(log, "limits", "%s", breaches[i].text);
        }
    }
    if (pass->config.link == PF_LINK_EDP) {
        compare_edp(capture, pass, arguments, log);
    }
}

const char *no_picture_reason(const struct capture *capture) {
    return capture->config.link == PF_LINK_EDP
               ? "no line of pixels: no BS is followed by a BE that can be read"
               : "no line of pixels: DE never rises and falls";
}
