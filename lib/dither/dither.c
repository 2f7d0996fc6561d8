/* The dither stage alone. */
#include "../kernels/kernels.h"
#include "row_template.h"

enum {
    KERNELS,
    TABLE
};

static bool divides_tile(uint32_t side) {
    return side != 0 && PF_DITHER_MAX_SIDE % side == 0;
}

pf_status pf_dither_table_check(const pf_dither_table *table) {
    if (table == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    if (table->size != sizeof *table) {
        return PF_ERROR_STRUCT_SIZE;
    }
    const uint32_t bits = table->fraction_bits;
    if (!divides_tile(table->width) || !divides_tile(table->height) || table->cycle == 0 ||
        table->cycle > PF_DITHER_MAX_CYCLE || (table->channels != 1 && table->channels != 3) ||
        (bits != 2 && bits != 3 && bits != 8) || table->thresholds == NULL) {
        return PF_ERROR_DITHER_TABLE;
    }
    const uint32_t count = table->width * table->height * table->cycle * table->channels;
    uint32_t all_bits = 0;
    for (uint32_t i = 0; i < count; i++) {
        all_bits |= table->thresholds[i];
    }
    return all_bits >> bits == 0 ? PF_OK : PF_ERROR_DITHER_TABLE;
}

pf_status pf_ditherer_init(pf_ditherer *ditherer, const pf_dither_table *table,
                           pf_pixel_format format, pf_isa isa) {
    if (ditherer == NULL || pf_pixel_size(format) == 0) {
        return PF_ERROR_ARGUMENT;
    }
    const struct pf_kernels *kernels = NULL;
    pf_status status = pf_dither_table_check(table);
    if (status == PF_OK) {
        status = pf_kernels_select(isa, &kernels);
    }
    if (status == PF_OK) {
        *ditherer = (pf_ditherer){{[KERNELS] = kernels, [TABLE] = table}, {format}};
    }
    return status;
}

pf_status pf_dither(const pf_ditherer *ditherer, pf_rect rect, uint32_t frame, const void *pixels,
                    ptrdiff_t stride, void *codes, ptrdiff_t codes_stride) {
    if (ditherer == NULL || ditherer->private_pointers[KERNELS] == NULL || pixels == NULL ||
        codes == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    const struct pf_kernels *kernels = ditherer->private_pointers[KERNELS];
    const struct pf_row_template source = {ditherer->private_pointers[TABLE],
                                           ditherer->private_words[0], rect.x, rect.width};
    if (!pf_rows_fit_stride(&source, rect.height, stride) ||
        !pf_rows_fit_stride(&source, rect.height, codes_stride)) {
        return PF_ERROR_STRIDE;
    }
    for (uint32_t y = 0; y < rect.height; y++) {
        struct pf_row row;
        pf_row_from_template(&source, (const uint8_t *)pixels + (ptrdiff_t)y * stride, rect.y + y,
                             frame, &row);
        kernels->dither(&row, (uint8_t *)codes + (ptrdiff_t)y * codes_stride);
    }
    return PF_OK;
}
