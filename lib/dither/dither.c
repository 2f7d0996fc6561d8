/* The dither stage alone. */
#include "../core/growth.h"
#include "../core/memory.h"
#include "../kernels/deep.h"
#include "../kernels/kernels.h"
#include "formats.h"
#include "row_template.h"

/* What the private members of a pf_ditherer hold. */
struct ditherer {
    pf_dither_kernel *dither;
    const pf_dither_table *table;
    const pf_lut *lut;
    uint32_t format;
    uint32_t deep_bits; /* 0 for the plain kernel */
};

_Static_assert(sizeof(struct ditherer) <= sizeof(pf_ditherer), "its size is released");

static bool divides_tile(uint32_t side) {
    return side != 0 && PF_DITHER_MAX_SIDE % side == 0;
}

static bool has_valid_shape(const pf_dither_table *table) {
    if (!divides_tile(table->width) || !divides_tile(table->height)) {
        return false;
    }
    if (table->cycle == 0 || table->cycle > PF_DITHER_MAX_CYCLE) {
        return false;
    }
    if (table->channels != 1 && table->channels != 3) {
        return false;
    }
    return table->fraction_bits == 2 || table->fraction_bits == 3 || table->fraction_bits == 8;
}

static bool thresholds_are_in_range(const pf_dither_table *table) {
    const uint32_t count = table->width * table->height * table->cycle * table->channels;
    uint32_t all_bits = 0;
    for (uint32_t i = 0; i < count; i++) {
        all_bits |= table->thresholds[i];
    }
    return all_bits >> table->fraction_bits == 0;
}

pf_status pf_dither_table_check(const pf_dither_table *table) {
    const pf_status status = pf_struct_check(table, PF_DITHER_TABLE_GROWTH);
    if (status != PF_OK) {
        return status;
    }
    if (!has_valid_shape(table) || table->thresholds == NULL || !thresholds_are_in_range(table)) {
        return PF_ERROR_DITHER_TABLE;
    }
    return PF_OK;
}

/* Completes `made` with its kernel, and keeps it in the caller's struct. */
static pf_status set_up(pf_ditherer *ditherer, struct ditherer made, pf_isa isa) {
    pf_status status = pf_dither_table_check(made.table);
    if (status != PF_OK) {
        return status;
    }

    struct pf_kernels kernels;
    status = pf_kernels_init(&kernels, isa);
    if (status != PF_OK) {
        return status;
    }

    made.dither = kernels.dither;
#ifndef PF_NO_DEEP
    if (made.deep_bits != 0) {
        made.dither = kernels.deep;
    }
#endif

    memset(ditherer, 0, sizeof *ditherer);
    memcpy(ditherer, &made, sizeof made);
    return PF_OK;
}

pf_status pf_ditherer_init(pf_ditherer *ditherer, const pf_dither_table *table,
                           pf_pixel_format format, pf_isa isa) {
    if (ditherer == NULL || !pf_format_is_bytes(format)) {
        return PF_ERROR_ARGUMENT;
    }
    return set_up(ditherer, (struct ditherer){.table = table, .format = format}, isa);
}

#ifndef PF_NO_DEEP
pf_status pf_ditherer_init_deep(pf_ditherer *ditherer, const pf_dither_table *table,
                                pf_pixel_format format, const pf_lut *lut, uint32_t bits,
                                pf_isa isa) {
    if (ditherer == NULL || !pf_format_exists(format)) {
        return PF_ERROR_ARGUMENT;
    }
    if (bits != 6 && bits != 8 && bits != PF_DEEPEST_BITS) {
        return PF_ERROR_DEPTH;
    }
    if (lut != NULL && !pf_format_is_bytes(format)) {
        return PF_ERROR_DEPTH;
    }

    const struct ditherer made = {.table = table, .lut = lut, .format = format, .deep_bits = bits};
    return set_up(ditherer, made, isa);
}
#endif

static struct pf_row_template rows_of(const struct ditherer *ditherer, pf_rect rect) {
    return (struct pf_row_template){
        .table = ditherer->table,
        .format = ditherer->format,
        .x = rect.x,
        .width = rect.width,
#ifndef PF_NO_DEEP
        .deep_bits = ditherer->deep_bits,
        .lut = ditherer->lut,
#endif
    };
}

static pf_pixel_format format_of_codes(const struct ditherer *ditherer) {
    if (ditherer->deep_bits == 0) {
        return (pf_pixel_format)ditherer->format;
    }
    return pf_deep_code_format(ditherer->deep_bits);
}

pf_status pf_dither(const pf_ditherer *ditherer, pf_rect rect, uint32_t frame, const void *pixels,
                    ptrdiff_t stride, void *codes, ptrdiff_t codes_stride) {
    if (ditherer == NULL || pixels == NULL || codes == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    struct ditherer own;
    memcpy(&own, ditherer, sizeof own);
    if (own.dither == NULL) {
        return PF_ERROR_ARGUMENT; /* it was never set up */
    }

    const struct pf_row_template rows = rows_of(&own, rect);
    const struct pf_row_template code_rows = {.format = format_of_codes(&own), .width = rect.width};
    if (!pf_rows_fit_stride(&rows, rect.height, stride) ||
        !pf_rows_fit_stride(&code_rows, rect.height, codes_stride)) {
        return PF_ERROR_STRIDE;
    }

    for (uint32_t y = 0; y < rect.height; y++) {
        const uint8_t *from = (const uint8_t *)pixels + (ptrdiff_t)y * stride;
        uint8_t *to = (uint8_t *)codes + (ptrdiff_t)y * codes_stride;

        struct pf_row row;
        pf_row_from_template(&rows, from, rect.y + y, frame, &row);
        own.dither(&row, to);
    }
    return PF_OK;
}
