#include "diagnosis/lvds_observe.h"

/* The colours that a link's words stand for. */
static void colours_of(pf_probe *probe, const uint8_t *words, const struct lvds_fit *fit,
                       uint16_t rgb[3]) {
    pf_probe_reading reading = {.size = sizeof reading};
    (void)pf_probe_clock(probe, words, &reading);
    for (size_t colour = 0; colour < 3; colour++) {
        rgb[colour] = (uint16_t)reading.rgb[0][colour_on_wire(fit, colour)];
    }
}

static void observe_link(const struct lvds_fit *fit, uint32_t link, pf_probe *probe,
                         struct observation *observation) {
    const uint32_t lanes = lanes_of(fit);
    struct route routes[PF_LVDS_MAX_LANES];
    uint8_t held[PF_LVDS_MAX_LANES] = {0};
    for (uint32_t column = link * lanes; column < (link + 1) * lanes; column++) {
        const struct lane_fate *fate = &fit->fates[column];
        routes[fate->lane] =
            (struct route){fit->control.order, column, fate->offset, fate->inverted};
        held[fate->lane] = fate->stuck ? 0 : LVDS_WORD_MASK;
    }

    struct observed_pixel pixel;
    colours_of(probe, held, fit, pixel.known);
    for (size_t i = 0; i < fit->words->probe_count; i++) {
        const struct probe place = fit->words->probes[i];
        if (!is_active(fit->words, place)) {
            continue;
        }

        uint8_t words[PF_LVDS_MAX_LANES] = {0};
        for (uint32_t lane = 0; lane < lanes; lane++) {
            words[lane] = (uint8_t)read_route(fit->words, &routes[lane], place);
        }
        colours_of(probe, words, fit, pixel.rgb);
        observation_set(observation, place.row, pixel_of(fit, link, place), pixel);
    }
}

void observe_lvds(const struct lvds_fit *fit, struct observation *observation) {
    observation_clear(observation, fit->colour_bits, fit->channels);
    fit->search->effort -= EFFORT_OF_EXPECTING * (int64_t)fit->words->probe_count;

    pf_config plain;
    (void)pf_config_init(&plain);
    plain.lvds_mapping = fit->mapping;
    uint8_t workspace[PF_PROBE_WORKSPACE_SIZE];
    pf_probe *probe = NULL;
    if (pf_probe_init(&probe, &plain, workspace, sizeof workspace) != PF_OK) {
        return;
    }

    for (uint32_t link = 0; link < fit->words->survey->shape.links; link++) {
        observe_link(fit, link, probe, observation);
    }
}
