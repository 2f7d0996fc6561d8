#include "dither/coding.h"

pf_status coder_init(struct coder *coder, const pf_dither_table *table, const struct coding *coding,
                     pf_isa isa) {
    coder->coding = *coding;
    if (is_8_to_6(coding)) {
        return pf_ditherer_init(&coder->ditherer, table, PF_BYTES_RGB, isa);
    }
    return pf_ditherer_init_deep(&coder->ditherer, table, coding->format, NULL, coding->bits, isa);
}

/* From PF_XRGB2101010_LE, in place: the last pixel first, since each grows. */
static void spread_codes(uint8_t *codes, size_t width) {
    for (size_t x = width; x-- > 0;) {
        const uint8_t *packed = codes + 4 * x;
        const uint32_t rgb[3] = {get_ten_bits(packed, 0), get_ten_bits(packed, 1),
                                 get_ten_bits(packed, 2)};
        for (size_t channel = 0; channel < 3; channel++) {
            put_level(codes, 3 * x + channel, rgb[channel]);
        }
    }
}

static void copy_channel(const struct coding *coding, size_t channel, size_t width,
                         const uint8_t *values, uint8_t *codes) {
    for (size_t i = channel; i < 3 * width; i += 3) {
        const uint32_t code = truncated(level_at(values, coding->format, i), coding->bits);
        put_value(codes, format_for_bits(coding->bits), i, code);
    }
}

void coder_run(const struct coder *coder, pf_rect place, uint32_t frame, const uint8_t *values,
               uint8_t *codes) {
    const struct coding *coding = &coder->coding;
    (void)pf_dither(&coder->ditherer, place, frame, values, 0, codes, 0);
    if (coding->bits == DEEP_LINK_BITS) {
        spread_codes(codes, place.width);
    }

    /* The ditherer has seen only levels, and not how many bits they came from. */
    for (size_t channel = 0; channel < 3; channel++) {
        if (is_sent_unchanged(coding, channel)) {
            copy_channel(coding, channel, place.width, values, codes);
        }
    }
}
