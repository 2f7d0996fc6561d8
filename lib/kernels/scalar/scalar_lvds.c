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
    struct destination to = {.step = 1};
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

PF_INLINE void pack_link(const struct pf_row *row, const struct pf_lvds_format *format,
                         const struct pf_offsets *offsets, struct destination to, size_t link,
                         bool dithered) {
    const uint8_t *flips = format->flip[link];
    const uint32_t flip = (uint32_t)(flips[0] | flips[1] << 8 | flips[2] << 16 | flips[3] << 24);
    const bool reversed = row->blue_first != format->swap_red_blue;
    const struct pf_lvds_format options = *format;
    const struct pf_row source = *row;
    size_t at = 0;
    for (size_t x = link ^ options.swap_links; x < source.width; x += options.links) {
        const uint8_t *pixel = source.pixels + x * source.pixel_size;
        uint32_t first = pixel[0];
        uint32_t green = pixel[1];
        uint32_t last = pixel[2];
        if (dithered) {
            const uint16_t *offset = offsets->values + 3 * (x & (offsets->width - 1));
            first = pf_quantise(first, source.gain, offset[0]);
            green = pf_quantise(green, source.gain, offset[1]);
            last = pf_quantise(last, source.gain, offset[2]);
        }
        const uint32_t red = reversed ? last : first;
        const uint32_t blue = reversed ? first : last;
        uint32_t words = dithered ? pf_lvds_words_18(red, green, blue)
                                  : pf_lvds_words_24(red, green, blue, options.rotation);
        words = (options.mirror ? pf_lvds_mirror(words) : words) ^ flip;
        to.lanes[0][at] = (uint8_t)words;
        to.lanes[1][at] = (uint8_t)(words >> 8);
        to.lanes[2][at] = (uint8_t)(words >> 16);
        if (!dithered) {
            to.lanes[3][at] = (uint8_t)(words >> 24);
        }
        at += to.step;
    }
}

void pf_scalar_lvds(const struct pf_row *row, const struct pf_lvds_format *format,
                    uint8_t *const outs[]) {
    struct pf_offsets offsets;
    pf_offsets_init(&offsets, row);
    for (size_t link = 0; link < format->links; link++) {
        const struct destination to = locate_link(format, outs, link);
        if (format->lanes == 3) {
            pack_link(row, format, &offsets, to, link, true);
        } else if (format->lanes == 4) {
            pack_link(row, format, &offsets, to, link, false);
        }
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
