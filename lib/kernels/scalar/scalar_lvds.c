#include "../../core/memory.h"
#include "quantise.h"
#include "scalar.h"

#ifndef PF_NO_LVDS

/* Where one link's words go. */
struct destination {
    uint8_t *lanes[4];
    size_t step; /* bytes from one clock to the next */
};

static struct destination locate_link(const struct pf_lvds_format *format, uint8_t *const outs[],
                                      size_t link) {
    struct destination to = {{outs[0], outs[0], outs[0], outs[0]}, 1};
    for (size_t lane = 0; lane < format->lanes; lane++) {
        if (format->layout == PF_LAYOUT_PER_LANE) {
            to.lanes[lane] = outs[link * format->lanes + lane];
        } else if (format->layout == PF_LAYOUT_PER_LINK) {
            to.lanes[lane] = outs[link] + lane;
            to.step = format->lanes;
        } else {
            to.lanes[lane] = outs[0] + link * format->lanes + lane;
            to.step = (size_t)format->links * format->lanes;
        }
    }
    return to;
}

static uint32_t flips_of_link(const struct pf_lvds_format *format, size_t link) {
    const uint8_t *flips = format->flip[link];
    return (uint32_t)(flips[0] | flips[1] << 8 | flips[2] << 16 | flips[3] << 24);
}

static void pack_link(const struct pf_row *row, const struct pf_lvds_format *format,
                      const struct pf_offsets *offsets, uint8_t *const outs[], size_t link) {
    const struct destination to = locate_link(format, outs, link);
    const uint32_t flips = flips_of_link(format, link);
    const struct pf_lvds_format options = *format;
    const struct pf_row source = *row;
    const size_t r = source.blue_first != options.swap_red_blue ? 2 : 0;
    const size_t b = 2 - r;
    size_t at = 0;
    for (size_t x = link ^ options.swap_links; x < source.width;
         x += options.links, at += to.step) {
        const uint8_t *pixel = source.pixels + x * source.pixel_size;
        const uint16_t *offset = offsets->values + 3 * (x & (offsets->width - 1));
        uint32_t words = options.lanes == 4
                             ? pf_lvds_words_24(pixel[r], pixel[1], pixel[b], options.rotation)
                             : pf_lvds_words_18(pf_quantise(pixel[r], source.gain, offset[r]),
                                                pf_quantise(pixel[1], source.gain, offset[1]),
                                                pf_quantise(pixel[b], source.gain, offset[b]));
        words = (options.mirror ? pf_lvds_mirror(words) : words) ^ flips;
        to.lanes[0][at] = (uint8_t)words;
        to.lanes[1][at] = (uint8_t)(words >> 8);
        to.lanes[2][at] = (uint8_t)(words >> 16);
        if (options.lanes == 4) {
            to.lanes[3][at] = (uint8_t)(words >> 24);
        }
    }
}

/* Interleaved jeida-18 whose links are alike is one stream of words, and few enough values stay
 * live for a microcontroller's registers. */
PF_INLINE void pack_plain(const struct pf_row *row, const struct pf_offsets *offsets, size_t r,
                          uint32_t flips, uint8_t *out) {
    const uint32_t gain = row->gain;
    const size_t pixel_size = row->pixel_size;
    const uint8_t *pixel = row->pixels;
    for (size_t x = 0; x < row->width; x += offsets->width) {
        const uint16_t *offset = offsets->values;
        const uint16_t *const end = offset + 3 * pf_run_length(offsets, row, x);
        do {
            const uint32_t words =
                flips ^ pf_lvds_words_18(pf_quantise(pixel[r], gain, offset[r]),
                                         pf_quantise(pixel[1], gain, offset[1]),
                                         pf_quantise(pixel[2 - r], gain, offset[2 - r]));
            out[0] = (uint8_t)words;
            out[1] = (uint8_t)(words >> 8);
            out[2] = (uint8_t)(words >> 16);
            out += 3;
            pixel += pixel_size;
            offset += 3;
        } while (offset != end);
    }
}

void pf_scalar_lvds(const struct pf_row *row, const struct pf_lvds_format *format,
                    uint8_t *const outs[]) {
    struct pf_offsets offsets;
    pf_offsets_init(&offsets, row);
    const uint32_t flips = flips_of_link(format, 0);
    if (!pf_lvds_is_plain(format) || flips != flips_of_link(format, format->links - 1U)) {
        for (size_t link = 0; link < format->links; link++) {
            pack_link(row, format, &offsets, outs, link);
        }
    } else if (row->blue_first != format->swap_red_blue) {
        pack_plain(row, &offsets, 2, flips, outs[0]);
    } else {
        pack_plain(row, &offsets, 0, flips, outs[0]);
    }
}

void pf_scalar_fill(uint8_t *out, size_t size, const uint8_t pattern[8], size_t period) {
    size_t filled = size < period ? size : period;
    memcpy(out, pattern, filled);
    while (filled < size) {
        const size_t more = size - filled < filled ? size - filled : filled;
        memcpy(out + filled, out, more);
        filled += more;
    }
}

#endif
