/* From a configuration to a packer. */
#include "state.h"

#include "../core/growth.h"
#include "../core/memory.h"
#include "../dither/formats.h"
#include "../link/link.h"
#include "pixel_path.h"

#include <packframe/lvds.h>

#define PACKER_BYTES (sizeof(pf_packer) + _Alignof(pf_packer) - 1)

/* Programs have the published workspace bounds compiled in. Both start from 1024 bytes, and eDP's
 * leaves least over on one lane with lines of 512 symbols, where the sender needs 64 of those. */
_Static_assert(PACKER_BYTES <= PF_LVDS_WORKSPACE_SIZE - 64, "the packer has outgrown its bounds");

/* NULL where this build leaves the link out. */
static const struct pf_link_operations *const operations_by_family[PF_FAMILY_COUNT] = {
#ifndef PF_NO_LVDS
    [PF_FAMILY_LVDS] = &pf_lvds_operations,
#else
    [PF_FAMILY_LVDS] = NULL,
#endif
#ifndef PF_NO_EDP
    [PF_FAMILY_EDP] = &pf_edp_operations,
#endif
};

pf_status pf_config_init_sized(pf_config *config, size_t size) {
    if (config == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    if (!pf_size_is_released(size, PF_CONFIG_GROWTH)) {
        return PF_ERROR_STRUCT_SIZE;
    }

    memset(config, 0, size);
    config->size = (uint32_t)size;
    config->source_bits = 8;
    config->edp_bpc = 6;
    config->edp_tu = PF_EDP_MAX_TU;
    return PF_OK;
}

/* Each member is compared before it is cast, since an enum may be only a byte wide. */
static bool enums_are_known(const pf_config *config) {
    const bool is_dither_mode =
        config->dither <= UINT8_MAX && pf_dither_mode_name((pf_dither_mode)config->dither) != NULL;
    return is_dither_mode && pf_link_exists(config->link) && config->layout <= PF_LAYOUT_PER_LANE &&
           pf_format_exists(config->pixel_format);
}

/* A configuration that has passed every check, and what follows from it. */
struct blueprint {
    pf_config config;
    pf_link_shape shape;
    const struct pf_link_operations *operations;
    struct pf_link_needs needs;
    struct pf_kernels kernels;
#ifndef PF_NO_WORDS
    struct pf_word_plan words; /* if the configuration wants them */
#endif
};

static pf_status plan_words(struct blueprint *blueprint) {
    if (!pf_wants_words(&blueprint->config)) {
        return PF_OK;
    }
#ifndef PF_NO_WORDS
    return pf_make_word_plan(&blueprint->config, &blueprint->words);
#else
    return PF_ERROR_NOT_BUILT;
#endif
}

static pf_status draw_up(struct blueprint *blueprint, const pf_config *given) {
    const pf_config *config = &blueprint->config;
    pf_status status = pf_struct_import(&blueprint->config, given, PF_CONFIG_GROWTH);
    if (status != PF_OK) {
        return status;
    }
    if (!enums_are_known(config)) {
        return PF_ERROR_ARGUMENT;
    }
    status = pf_timing_check(&config->timing);
    if (status != PF_OK) {
        return status;
    }

    blueprint->shape = pf_link_describe(config);
    blueprint->operations = operations_by_family[pf_link_family(config)];
    if (blueprint->operations == NULL) {
        return PF_ERROR_NOT_BUILT;
    }
    status = blueprint->operations->measure(config, &blueprint->shape, &blueprint->needs);
    if (status != PF_OK) {
        return status;
    }

    status = pf_check_pixel_path(config);
    if (status != PF_OK) {
        return status;
    }
    status = plan_words(blueprint);
    if (status != PF_OK) {
        return status;
    }
    return pf_kernels_init(&blueprint->kernels, config->isa);
}

static uint32_t buffer_count(const struct blueprint *blueprint) {
    const pf_link_shape *shape = &blueprint->shape;
    if (blueprint->config.layout == PF_LAYOUT_PER_LANE) {
        return shape->links * shape->lanes;
    }
    if (blueprint->config.layout == PF_LAYOUT_PER_LINK) {
        return shape->links;
    }
    return 1;
}

/* In each buffer. */
static uint32_t clock_bytes(const struct blueprint *blueprint) {
    const pf_link_shape *shape = &blueprint->shape;
    return shape->links * shape->lanes * shape->word_bytes / buffer_count(blueprint);
}

static void measure(const struct blueprint *blueprint, pf_sizes *sizes) {
    sizes->buffers = buffer_count(blueprint);
    sizes->lanes = blueprint->shape.links * blueprint->shape.lanes;
    sizes->word_bytes = blueprint->shape.word_bytes;
    sizes->workspace_bytes = (uint32_t)PACKER_BYTES + blueprint->needs.scratch_bytes;
    sizes->line_bytes = blueprint->needs.line_clocks * clock_bytes(blueprint);
    sizes->frame_bytes = blueprint->needs.frame_clocks * clock_bytes(blueprint);

#ifndef PF_NO_WORDS
    if (pf_wants_words(&blueprint->config)) {
        pf_word_output_measure(&blueprint->words, &blueprint->needs, sizes);
    }
#endif
}

pf_status pf_config_check(const pf_config *config) {
    struct blueprint blueprint;
    return draw_up(&blueprint, config);
}

pf_status pf_get_sizes(const pf_config *config, pf_sizes *sizes) {
    pf_status status = pf_struct_check(sizes, PF_SIZES_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    struct blueprint blueprint;
    status = draw_up(&blueprint, config);
    if (status != PF_OK) {
        return status;
    }

    pf_sizes measured;
    measure(&blueprint, &measured);
    pf_struct_export(sizes, &measured);
    return PF_OK;
}

static void build(pf_packer *packer, const struct blueprint *blueprint) {
    memset(packer, 0, sizeof *packer);
    packer->config = blueprint->config;
    packer->kernels = blueprint->kernels;
    packer->operations = blueprint->operations;
    packer->buffers = buffer_count(blueprint);
    packer->clock_bytes = clock_bytes(blueprint);

    packer->frame = packer->config.first_frame;
    pf_describe_rows(&packer->config, &packer->rows);

    packer->operations->start(packer, &blueprint->shape);

#ifndef PF_NO_WORDS
    packer->words = NULL;
    if (pf_wants_words(&packer->config)) {
        uint8_t *const scratch = (uint8_t *)(packer + 1) + blueprint->needs.scratch_bytes;
        packer->words = pf_word_output_start(&blueprint->words, &blueprint->needs,
                                             packer->kernels.regroup, scratch);
    }
#endif
}

pf_status pf_packer_init(pf_packer **packer, const pf_config *config, void *workspace,
                         size_t workspace_size) {
    if (packer == NULL || workspace == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    struct blueprint blueprint;
    const pf_status status = draw_up(&blueprint, config);
    if (status != PF_OK) {
        return status;
    }

    pf_sizes sizes;
    measure(&blueprint, &sizes);
    if (workspace_size < sizes.workspace_bytes) {
        return PF_ERROR_WORKSPACE;
    }

    *packer = pf_aligned(workspace, _Alignof(pf_packer));
    build(*packer, &blueprint);
    return PF_OK;
}
