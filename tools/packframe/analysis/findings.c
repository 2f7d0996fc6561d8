#include "analysis/findings.h"

#include "analysis/figures.h"
#include "analysis/link_analysis.h"
#include "analysis/stated.h"
#include "cli/json.h"
#include "report/timing.h"

/* Over a quarter of the two-byte words are bad in slipped, mirrored or random bits. */
#define MOST_BYTES_PER_BAD_CODE_IN_NOISE 8U

/* What the decoder finds in noise is chance. A capture may also open with noise and recover, and
 * then an MSA shows that it did. */
static bool is_noise(const struct pass *pass) {
    const bool is_garbled = MOST_BYTES_PER_BAD_CODE_IN_NOISE * pass->bad_codes > pass->bytes_read;
    return (is_garbled || pass_gave_up(pass)) && !pass_found(pass, PF_FOUND_MSA);
}

uint32_t known_figures(const struct capture *capture, const struct pass *pass) {
    const pf_stream_facts *facts = &pass->facts;
    if (is_noise(pass)) {
        return 0;
    }
    if (capture->has_header) {
        return facts->shown | facts->suggested; /* such a file has whole frames */
    }

    const pf_timing named = named_timing(capture);
    const bool is_borne_out =
        capture->has_screen && differing_figures(&facts->timing, &named, facts->suggested) == 0;
    return is_borne_out ? facts->shown | facts->suggested : facts->shown;
}

/* Where a sync is dead, all blanking counts as front porch. */
static uint32_t figures_to_tell(const struct capture *capture, const struct pass *pass) {
    uint32_t figures = known_figures(capture, pass);
    if (pass_found(pass, PF_FOUND_DEAD_HS) && (figures & PF_SHOWN_HTOTAL) != 0) {
        figures |= HORIZONTAL_SYNC_FIGURES;
    }
    if (pass_found(pass, PF_FOUND_DEAD_VS) && (figures & PF_SHOWN_VTOTAL) != 0) {
        figures |= VERTICAL_SYNC_FIGURES;
    }
    return figures;
}

struct axis {
    char letter;
    uint32_t active, front, sync, polarity, back, total;
};

static const struct axis axes[] = {
    {'H', PF_SHOWN_HACTIVE, PF_SHOWN_HFRONT, PF_SHOWN_HSYNC, PF_SHOWN_HPOLARITY, PF_SHOWN_HBACK,
     PF_SHOWN_HTOTAL},
    {'V', PF_SHOWN_VACTIVE, PF_SHOWN_VFRONT, PF_SHOWN_VSYNC, PF_SHOWN_VPOLARITY, PF_SHOWN_VBACK,
     PF_SHOWN_VTOTAL},
};

static struct phrase describe_figure(const pf_timing *timing, uint32_t known, uint32_t figure) {
    if ((known & figure) == 0) {
        return phrase_of("unknown");
    }
    return phrase_of("%u", figure_value(timing, figure));
}

static void announce_axis(const struct axis *axis, const pf_timing *timing, uint32_t known) {
    const char *polarity = "";
    if ((known & axis->polarity) != 0) {
        polarity = figure_value(timing, axis->polarity) != 0 ? " (+)" : " (-)";
    }

    notice("%c timing active %s, front %s, sync %s%s, back %s, total %s", axis->letter,
           describe_figure(timing, known, axis->active).text,
           describe_figure(timing, known, axis->front).text,
           describe_figure(timing, known, axis->sync).text, polarity,
           describe_figure(timing, known, axis->back).text,
           describe_figure(timing, known, axis->total).text);
}

/* Whether the capture looks like exactly one frame, and nothing says that it is. */
static bool has_suggestion(const struct pass *pass, uint32_t known) {
    return (pass->facts.suggested & ~known & PF_SHOWN_VTOTAL) != 0;
}

void announce_findings(const struct capture *capture, const struct pass *pass) {
    if (capture->has_header) {
        notice("panel    %s", capture->header.name);
    }
    if (is_noise(pass)) {
        warning("%s is largely not 8b/10b codes, so its framing and timing are unknown",
                capture->name);
        return;
    }
    link_analysis_of(capture)->announce(capture, pass);

    const pf_timing *timing = &pass->facts.timing;
    const uint32_t known = figures_to_tell(capture, pass);
    for (size_t i = 0; i < sizeof axes / sizeof *axes; i++) {
        announce_axis(&axes[i], timing, known);
    }
    if (has_suggestion(pass, known)) {
        notice("         if the capture is exactly one frame, that has %u lines: %u before VS and "
               "%u in it",
               pf_timing_vtotal(timing), timing->vfront, timing->vsync);
    }
}

static void blank_unknown_figures(cJSON *object, uint32_t known) {
    static const struct {
        uint32_t figure;
        const char *key;
    } keys[] = {
        {PF_SHOWN_HACTIVE, "hactive"},
        {PF_SHOWN_HFRONT, "hfront"},
        {PF_SHOWN_HSYNC, "hsync"},
        {PF_SHOWN_HBACK, "hback"},
        {PF_SHOWN_HPOLARITY, "hsync_positive"},
        {PF_SHOWN_HTOTAL, "htotal"},
        {PF_SHOWN_VACTIVE, "vactive"},
        {PF_SHOWN_VFRONT, "vfront"},
        {PF_SHOWN_VSYNC, "vsync"},
        {PF_SHOWN_VBACK, "vback"},
        {PF_SHOWN_VPOLARITY, "vsync_positive"},
        {PF_SHOWN_VTOTAL, "vtotal"},
    };

    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        if ((known & keys[i].figure) != 0) {
            continue;
        }
        cJSON_DeleteItemFromObjectCaseSensitive(object, keys[i].key);
        cJSON_AddNullToObject(object, keys[i].key);
    }
}

static void add_known_timing(cJSON *object, const pf_timing *timing, uint32_t known) {
    json_add_timing(object, timing);
    json_add_number(object, "htotal", pf_timing_htotal(timing));
    json_add_number(object, "vtotal", pf_timing_vtotal(timing));
    blank_unknown_figures(object, known);
}

void json_add_findings(cJSON *object, const struct capture *capture, const struct pass *pass) {
    const struct pixel_clock clock = pass_pixel_clock(pass, capture);
    pf_timing timing = pass->facts.timing;
    timing.pixel_clock_khz = clock.khz;

    json_add_text(object, "name", capture->has_header ? capture->header.name : NULL);
    json_add_text(object, "link", pf_link_name(pass->config.link));
    json_add_number(object, "bpc", pass_depth(pass));

    const uint32_t known = figures_to_tell(capture, pass);
    add_known_timing(cJSON_AddObjectToObject(object, "timing"), &timing, known);
    if (has_suggestion(pass, known)) {
        add_known_timing(cJSON_AddObjectToObject(object, "timing_if_one_frame"), &timing,
                         known | pass->facts.suggested);
    }
    cJSON_AddBoolToObject(object, "pixel_clock_assumed", clock.source == CLOCK_FROM_STATED_RATE);

    link_analysis_of(capture)->add_json(object, capture, pass);
}
