#include "link.h"

#include "../core/growth.h"
#include "../core/memory.h"
#include "../edp/constants.h"
#include "../lvds/mappings.h"

#include <packframe/edp.h>

static const struct {
    const char *name;
    uint8_t family;
    uint8_t links;
} descriptions[] = {
    [PF_LINK_LVDS] = {"lvds", PF_FAMILY_LVDS, 1},
    [PF_LINK_LVDS_DUAL] = {"lvds-dual", PF_FAMILY_LVDS, 2},
    [PF_LINK_EDP] = {"edp", PF_FAMILY_EDP, 1},
};

bool pf_link_exists(uint32_t link) {
    return link < PF_COUNT(descriptions);
}

const char *pf_link_name(pf_link link) {
    return pf_link_exists(link) ? descriptions[link].name : NULL;
}

enum pf_family pf_link_family(const pf_config *config) {
    return (enum pf_family)descriptions[config->link].family;
}

static void describe_lvds(const pf_config *config, pf_link_shape *shape) {
    shape->flags = PF_SHAPE_CLOCK_LANE | PF_SHAPE_MSB_FIRST;
    shape->word_bits = PF_LVDS_SLOTS;
    shape->word_bytes = 1;

    const struct pf_lvds_mapping_spec *mapping = pf_lvds_mapping_spec(config->lvds_mapping);
    if (mapping != NULL) {
        shape->lanes = mapping->lanes;
        shape->colour_bits = mapping->colour_bits;
    }
}

static void describe_edp(const pf_config *config, pf_link_shape *shape) {
    const bool coded = config->edp_stage == PF_EDP_STAGE_10B;
    shape->flags = coded ? 0 : PF_SHAPE_K_FLAG;
    shape->word_bits = coded ? PF_EDP_CODE_BITS : PF_EDP_SYMBOL_BITS;
    shape->word_bytes = PF_EDP_WORD_BYTES;
    shape->lanes = config->edp_lanes;
    shape->colour_bits = config->edp_bpc;
}

pf_link_shape pf_link_describe(const pf_config *config) {
    pf_link_shape shape = {.size = sizeof shape, .links = descriptions[config->link].links};
    if (pf_link_family(config) == PF_FAMILY_LVDS) {
        describe_lvds(config, &shape);
    } else {
        describe_edp(config, &shape);
    }
    return shape;
}

pf_status pf_get_link_shape(const pf_config *config, pf_link_shape *shape) {
    pf_status status = pf_struct_check(shape, PF_LINK_SHAPE_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    pf_config whole;
    status = pf_struct_import(&whole, config, PF_CONFIG_GROWTH);
    if (status != PF_OK) {
        return status;
    }
    if (!pf_link_exists(whole.link)) {
        return PF_ERROR_ARGUMENT;
    }

    const pf_link_shape described = pf_link_describe(&whole);
    pf_struct_export(shape, &described);
    return PF_OK;
}

uint32_t pf_config_link_bits(const pf_config *config) {
    return pf_link_exists(config->link) ? pf_link_describe(config).colour_bits : 0;
}
