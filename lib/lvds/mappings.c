#include "mappings.h"

#include "../core/memory.h"
#include "../kernels/scalar/scalar.h"

static const struct pf_lvds_mapping_spec mappings[] = {
    [PF_LVDS_JEIDA_18] = {"jeida-18", 3, 0},
    [PF_LVDS_JEIDA_24] = {"jeida-24", 4, 0},
    [PF_LVDS_VESA_24] = {"vesa-24", 4, 2},
};

const struct pf_lvds_mapping_spec *pf_lvds_mapping_spec(uint32_t mapping) {
    return mapping < PF_COUNT(mappings) ? &mappings[mapping] : NULL;
}

const char *pf_lvds_mapping_name(pf_lvds_mapping mapping) {
    const struct pf_lvds_mapping_spec *spec = pf_lvds_mapping_spec(mapping);
    return spec != NULL ? spec->name : NULL;
}

uint32_t pf_lvds_mapping_lanes(pf_lvds_mapping mapping) {
    const struct pf_lvds_mapping_spec *spec = pf_lvds_mapping_spec(mapping);
    return spec != NULL ? spec->lanes : 0;
}

pf_status pf_lvds_encode_pixel(pf_lvds_mapping mapping, const uint8_t rgb[3], uint32_t signals,
                               uint8_t words[]) {
    const struct pf_lvds_mapping_spec *spec = pf_lvds_mapping_spec(mapping);
    if (spec == NULL || rgb == NULL || words == NULL || signals > 7 ||
        (spec->lanes == 3 && (rgb[0] | rgb[1] | rgb[2]) > 63)) {
        return PF_ERROR_ARGUMENT;
    }
    const uint32_t colour = spec->lanes == 3
                                ? pf_lvds_words_18(rgb[0], rgb[1], rgb[2])
                                : pf_lvds_words_24(rgb[0], rgb[1], rgb[2], spec->rotation);
    for (unsigned lane = 0; lane < spec->lanes; lane++) {
        words[lane] = (uint8_t)((colour | signals << PF_LVDS_SIGNALS_SHIFT) >> 8 * lane);
    }
    return PF_OK;
}
