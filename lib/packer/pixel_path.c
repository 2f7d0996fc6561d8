#include "pixel_path.h"

#include "../dither/formats.h"

#define READY_CODE_BITS 6U

/* Release 1.0's struct ends before this member. */
static const pf_lut *lut_of(const pf_config *config) {
    return config->size > offsetof(pf_config, lut) ? config->lut : NULL;
}

/* Whether it takes more than the plain kernels, which send bytes as they are or as six bits. */
static bool is_deep(const pf_config *config) {
    return !pf_format_is_bytes(config->pixel_format) || lut_of(config) != NULL ||
           pf_config_link_bits(config) > 8;
}

static bool is_dithered(const pf_config *config) {
    const uint32_t link_bits = pf_config_link_bits(config);
    if (!is_deep(config)) {
        return config->source_bits == 8 && link_bits == 6;
    }

    /* Only this deep source can have a link's depth in all three channels. */
    return config->pixel_format != PF_XRGB2101010_LE || link_bits != 10;
}

const pf_dither_table *pf_config_dither_table(const pf_config *config) {
    if (config == NULL || !is_dithered(config)) {
        return NULL;
    }
    if (config->dither_table != NULL) {
        return config->dither_table;
    }
    return pf_dither_mode_table((pf_dither_mode)config->dither);
}

static pf_status check_depths(const pf_config *config) {
    if (!is_deep(config)) {
        const bool ready_codes = config->source_bits == READY_CODE_BITS &&
                                 pf_config_link_bits(config) == READY_CODE_BITS;
        return config->source_bits == 8 || ready_codes ? PF_OK : PF_ERROR_DEPTH;
    }

#ifdef PF_NO_DEEP
    return PF_ERROR_NOT_BUILT;
#else
    if (pf_format_is_bytes(config->pixel_format)) {
        return config->source_bits == 8 ? PF_OK : PF_ERROR_DEPTH;
    }
    return config->lut == NULL ? PF_OK : PF_ERROR_DEPTH;
#endif
}

pf_status pf_check_pixel_path(const pf_config *config) {
    const pf_status status = check_depths(config);
    if (status != PF_OK || !is_dithered(config)) {
        return status;
    }

    if (config->dither_table != NULL) {
        return pf_dither_table_check(config->dither_table);
    }
    return pf_config_dither_table(config) != NULL ? PF_OK : PF_ERROR_NOT_BUILT;
}

void pf_describe_rows(const pf_config *config, struct pf_row_template *rows) {
    *rows = (struct pf_row_template){
        .table = pf_config_dither_table(config),
        .format = config->pixel_format,
        .width = config->timing.hactive,
    };

#ifndef PF_NO_DEEP
    if (is_deep(config)) {
        rows->deep_bits = pf_config_link_bits(config);
        rows->lut = config->lut;
    }
#endif
}
