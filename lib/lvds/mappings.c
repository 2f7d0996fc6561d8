#include "mappings.h"

#include "../core/memory.h"

static const struct pf_lvds_mapping_spec mappings[] = {
    [PF_LVDS_JEIDA_18] = {.name = "jeida-18", .lanes = 3, .colour_bits = 6},
    [PF_LVDS_JEIDA_24] = {.name = "jeida-24", .lanes = 4, .colour_bits = 8},
    [PF_LVDS_VESA_24] = {.name = "vesa-24", .lanes = 4, .colour_bits = 8, .low_bits_first = true},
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

/* A colour's bits, by where they travel. */
struct split_colour {
    uint32_t six; /* on lanes 0 to 2 */
    uint32_t two; /* on lane 3 */
};

static struct split_colour split_colour(const struct pf_lvds_mapping_spec *spec, uint32_t value) {
    if (spec->colour_bits == 6 || spec->low_bits_first) {
        return (struct split_colour){.six = value & 0x3F, .two = value >> 6};
    }
    return (struct split_colour){.six = value >> 2, .two = value & 3};
}

pf_status pf_lvds_encode_pixel(pf_lvds_mapping mapping, const uint8_t rgb[3], uint32_t signals,
                               uint8_t words[]) {
    const struct pf_lvds_mapping_spec *spec = pf_lvds_mapping_spec(mapping);
    if (spec == NULL || rgb == NULL || words == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    const bool too_deep = (rgb[0] | rgb[1] | rgb[2]) >> spec->colour_bits != 0;
    if (too_deep || (signals & ~PF_LVDS_ALL_SIGNALS) != 0) {
        return PF_ERROR_ARGUMENT;
    }

    const struct split_colour red = split_colour(spec, rgb[0]);
    const struct split_colour green = split_colour(spec, rgb[1]);
    const struct split_colour blue = split_colour(spec, rgb[2]);

    words[0] = (uint8_t)(red.six | (green.six & 1) << 6);
    words[1] = (uint8_t)(green.six >> 1 | (blue.six & 3) << 5);
    words[2] = (uint8_t)(blue.six >> 2 | signals << PF_LVDS_SIGNAL_SHIFT);
    if (spec->lanes == 4) {
        words[3] = (uint8_t)(red.two | green.two << 2 | blue.two << 4);
    }
    return PF_OK;
}
