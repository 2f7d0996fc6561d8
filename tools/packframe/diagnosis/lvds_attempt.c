#include "diagnosis/lvds_attempt.h"

#include "diagnosis/lane_causes.h"

bool board_has(const struct lvds_attempt *attempt, uint32_t flag) {
    return (attempt->search->request->capture->config.lvds_flags & flag) != 0;
}

bool de_is_mistaken(const struct lvds_attempt *attempt) {
    const bool is_inverted = attempt->words.raster->active_low != attempt->fit.control.inverted;
    return is_inverted != board_has(attempt, PF_LVDS_INVERT_DE);
}

static bool mirror_is_mistaken(const struct lvds_attempt *attempt) {
    return is_mirrored(attempt->fit.control.order) != board_has(attempt, PF_LVDS_MIRROR);
}

kind_set kinds_of_control(const struct lvds_attempt *attempt) {
    const struct route *control = &attempt->fit.control;
    kind_set kinds = 0;
    if (control->inverted || de_is_mistaken(attempt)) {
        kinds |= KIND(INVERTED);
    }
    if (control->offset != 0 || control->order->wraps || control->order->captured_mirrored) {
        kinds |= KIND(SLIP);
    }
    if (mirror_is_mistaken(attempt)) {
        kinds |= KIND(MIRRORED);
    }
    if (control->column % attempt->survey->shape.lanes != LVDS_CONTROL_LANE) {
        kinds |= KIND(LANE_ORDER);
    }
    return kinds;
}

bool has_other_lanes(const struct lvds_attempt *attempt) {
    return attempt->survey->shape.lanes != attempt->search->request->capture->lanes;
}

static struct phrase describe_mapping(const struct lvds_attempt *attempt) {
    const pf_lvds_mapping read_as = attempt->search->request->capture->config.lvds_mapping;
    const char *name = pf_lvds_mapping_name(attempt->fit.mapping);
    const uint32_t lanes = attempt->survey->shape.lanes;
    if (has_other_lanes(attempt)) {
        return phrase_of("another depth: the stream is %s, on %u lanes per link", name, lanes);
    }
    if (pf_lvds_mapping_lanes(attempt->fit.mapping) > lanes) {
        return phrase_of("another mapping and depth: the stream is %s without its fourth lane",
                         name);
    }
    return phrase_of("another mapping or depth: the stream is %s, not %s", name,
                     pf_lvds_mapping_name(read_as));
}

static struct phrase describe_half(const struct lvds_attempt *attempt) {
    if (!attempt->search->uses_picture) {
        return phrase_of("one link of two: the capture has the lanes of only one");
    }
    const uint32_t first = attempt->fit.first_channel;
    return phrase_of("one link of two: only x = %u, %u, %u... of the %u are here", first, first + 2,
                     first + 4, 2 * attempt->words.raster->width);
}

void describe_lvds_wiring(const struct lvds_attempt *attempt, struct explanation *wiring) {
    wiring->kinds = 0;
    describe_fates(attempt->fit.fates, &attempt->survey->shape, wiring);

    /* Blanking is alike on the other lanes, so without a picture their order is unknown. */
    const uint32_t lane = attempt->fit.control.column % attempt->survey->shape.lanes;
    if (!attempt->search->uses_picture && lane != LVDS_CONTROL_LANE) {
        wiring->texts[MISTAKE_LANE_ORDER] =
            phrase_of("the lanes are out of order: DE, HS and VS are on lane %u, not on lane %u",
                      lane, LVDS_CONTROL_LANE);
    }
    if (de_is_mistaken(attempt)) {
        const char *text =
            board_has(attempt, PF_LVDS_INVERT_DE) ? "DE is not inverted" : "DE is inverted";
        explanation_add(wiring, MISTAKE_INVERTED, phrase_of("%s", text));
    }
    if (mirror_is_mistaken(attempt)) {
        const char *text = board_has(attempt, PF_LVDS_MIRROR)
                               ? "the slots are not mirrored"
                               : "the slots are mirrored: each word has its bits in reverse order";
        explanation_add(wiring, MISTAKE_MIRRORED, phrase_of("%s", text));
    }
    if ((attempt->wire_kinds & KIND(LINKS_SWAPPED)) != 0) {
        explanation_add(wiring, MISTAKE_LINKS_SWAPPED,
                        phrase_of("the links are swapped: link %u carries the first pixel",
                                  attempt->fit.first_channel));
    }
    if (attempt->fit.channels > attempt->survey->shape.links) {
        explanation_add(wiring, MISTAKE_MISSING_LANES, describe_half(attempt));
    }
    if ((attempt->wire_kinds & KIND(MAPPING)) != 0) {
        explanation_add(wiring, MISTAKE_MAPPING, describe_mapping(attempt));
    }
}
