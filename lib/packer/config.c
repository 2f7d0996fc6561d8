/* From a configuration to a packer. */
#include "state.h"

#include "../core/memory.h"

#include <packframe/lvds.h>

#define PACKER_BYTES (sizeof(pf_packer) + _Alignof(pf_packer) - 1)

_Static_assert(PACKER_BYTES <= PF_LVDS_WORKSPACE_SIZE / 2,
               "the published workspace bounds leave half for eDP's padding");

static const char *const link_names[] = {
    [PF_LINK_LVDS] = "lvds", [PF_LINK_LVDS_DUAL] = "lvds-dual", [PF_LINK_EDP] = "edp"};

const char *pf_link_name(pf_link link) {
    return (size_t)link < PF_COUNT(link_names) ? link_names[link] : NULL;
}

pf_status pf_config_init_sized(pf_config *config, size_t size) {
    if (config == NULL || size != sizeof *config) {
        return config == NULL ? PF_ERROR_ARGUMENT : PF_ERROR_STRUCT_SIZE;
    }
    memset(config, 0, sizeof *config);
    config->size = sizeof *config;
    config->source_bits = 8;
    config->edp_bpc = 6;
    config->edp_tu = 64;
    return PF_OK;
}

uint32_t pf_config_link_bits(const pf_config *config) {
    if (config->link == PF_LINK_EDP) {
        return config->edp_bpc;
    }
    return 2 * pf_lvds_mapping_lanes((pf_lvds_mapping)config->lvds_mapping);
}

static bool is_dithered(const pf_config *config) {
    return config->source_bits == 8 && pf_config_link_bits(config) == 6;
}

const pf_dither_table *pf_config_dither_table(const pf_config *config) {
    if (config == NULL || !is_dithered(config)) {
        return NULL;
    }
    return config->dither_table != NULL ? config->dither_table
                                        : pf_dither_mode_table((pf_dither_mode)config->dither);
}

static pf_status check_source(const pf_config *config) {
    if (config->source_bits != 8 &&
        (config->source_bits != 6 || pf_config_link_bits(config) != 6)) {
        return PF_ERROR_DEPTH;
    }
    if (!is_dithered(config)) {
        return PF_OK;
    }
    if (config->dither_table != NULL) {
        return pf_dither_table_check(config->dither_table);
    }
    return pf_config_dither_table(config) != NULL ? PF_OK : PF_ERROR_NOT_BUILT;
}

static pf_status measure_link(const pf_config *config, pf_sizes *sizes) {
#ifndef PF_NO_EDP
    if (config->link == PF_LINK_EDP) {
        return pf_edp_measure(config, sizes);
    }
#endif
#ifndef PF_NO_LVDS
    if (config->link != PF_LINK_EDP) {
        return pf_lvds_measure(config, sizes);
    }
#endif
    (void)config;
    (void)sizes;
    return PF_ERROR_NOT_BUILT;
}

static pf_status measure(const pf_config *config, pf_sizes *sizes,
                         const struct pf_kernels **kernels) {
    if (config == NULL || config->size != sizeof *config) {
        return config == NULL ? PF_ERROR_ARGUMENT : PF_ERROR_STRUCT_SIZE;
    }
    if (config->link >= PF_COUNT(link_names) || config->layout > PF_LAYOUT_PER_LANE ||
        config->pixel_format > PF_BYTES_BGRX || config->dither > UINT8_MAX ||
        pf_dither_mode_name((pf_dither_mode)config->dither) == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    *sizes = (pf_sizes){.size = sizeof *sizes};
    pf_status status = pf_timing_check(&config->timing);
    status = status != PF_OK ? status : measure_link(config, sizes);
    status = status != PF_OK ? status : check_source(config);
    sizes->workspace_bytes += (uint32_t)PACKER_BYTES;
    return status != PF_OK ? status : pf_kernels_select(config->isa, kernels);
}

pf_status pf_config_check(const pf_config *config) {
    pf_sizes sizes = {.size = sizeof sizes};
    return pf_get_sizes(config, &sizes);
}

pf_status pf_get_sizes(const pf_config *config, pf_sizes *sizes) {
    if (sizes == NULL || sizes->size != sizeof *sizes) {
        return sizes == NULL ? PF_ERROR_ARGUMENT : PF_ERROR_STRUCT_SIZE;
    }
    pf_sizes measured;
    const struct pf_kernels *kernels = NULL;
    const pf_status status = measure(config, &measured, &kernels);
    if (status == PF_OK) {
        *sizes = measured;
    }
    return status;
}

pf_status pf_packer_init(pf_packer **packer, const pf_config *config, void *workspace,
                         size_t workspace_size) {
    if (packer == NULL || workspace == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    pf_sizes sizes;
    const struct pf_kernels *kernels = NULL;
    const pf_status status = measure(config, &sizes, &kernels);
    if (status != PF_OK || workspace_size < sizes.workspace_bytes) {
        return status != PF_OK ? status : PF_ERROR_WORKSPACE;
    }
    pf_packer *made =
        (void *)((uint8_t *)workspace + (0 - (uintptr_t)workspace) % _Alignof(pf_packer));
    memset(made, 0, sizeof *made);
    made->config = *config;
    made->sizes = sizes;
    made->kernels = kernels;
    made->source = (struct pf_row_template){pf_config_dither_table(config), config->pixel_format, 0,
                                            config->timing.hactive};
    made->frame = config->first_frame;
#ifndef PF_NO_EDP
    if (config->link == PF_LINK_EDP) {
        pf_edp_sender_init(&made->edp, &made->config, kernels, (uint8_t *)(made + 1));
    }
#endif
#ifndef PF_NO_LVDS
    if (config->link != PF_LINK_EDP) {
        pf_lvds_stage_init(&made->lvds, config, &sizes);
    }
#endif
    *packer = made;
    return PF_OK;
}
