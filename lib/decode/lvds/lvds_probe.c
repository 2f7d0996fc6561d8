#include "lvds_probe.h"

#include "lvds_words.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

struct lvds_probe {
    struct pf_lvds_wiring wiring;
    struct pf_lvds_colours colours;
    uint32_t links;
};

_Static_assert(sizeof(struct lvds_probe) <= PF_PROBE_STATE_SIZE, "the probe has no room for it");

void pf_lvds_start_probe(void *state, const pf_config *config, const pf_link_shape *shape) {
    struct lvds_probe *probe = state;
    probe->wiring = pf_lvds_wiring_of(config, shape);
    probe->colours = pf_lvds_colours_of(config);
    probe->links = shape->links;
}

void pf_lvds_probe(void *state, const uint8_t *words, pf_probe_reading *reading) {
    const struct lvds_probe *probe = state;

    /* The PF_PROBE_ bits have the values of the PF_LVDS_ ones. */
    reading->signals = pf_lvds_signals_in(pf_lvds_link_words(&probe->wiring, words, 0));

    reading->channels = probe->links;
    for (size_t link = 0; link < probe->links; link++) {
        const uint32_t link_words = pf_lvds_link_words(&probe->wiring, words, link);
        pf_lvds_pixel_in(link_words, probe->colours, reading->rgb[link]);
    }
}

#endif
