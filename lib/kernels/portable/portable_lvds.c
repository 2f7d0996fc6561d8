/* Dither and LVDS fused, a whole pixel at a time. */
#include "../../core/memory.h"
#include "lvds_words.h"
#include "offsets.h"
#include "portable.h"

#ifndef PF_NO_LVDS

/* A build for size gets one copy of the loop, out of line so that it has all the registers. Any
 * other build gets a copy for each constant argument. */
#ifdef __OPTIMIZE_SIZE__
#define HOT_LOOP static __attribute__((noinline))
#else
#define HOT_LOOP PF_INLINE
#endif

/* Where one link's words go. */
struct destination {
    uint8_t *lanes[4];
    size_t step; /* bytes from one clock to the next */
};

static struct destination locate_link(const struct pf_lvds_format *format, uint8_t *const outs[],
                                      size_t link) {
    struct destination to = {{outs[0], outs[0], outs[0], outs[0]}, 1};

    for (size_t lane = 0; lane < format->lanes; lane++) {
        to.lanes[lane] = pf_lvds_word_address(format, outs, 0, link, lane);
    }

    if (format->layout == PF_LAYOUT_PER_LINK) {
        to.step = format->lanes;
    } else if (format->layout == PF_LAYOUT_INTERLEAVED) {
        to.step = (size_t)format->links * format->lanes;
    }
    return to;
}

PF_INLINE uint32_t flips_of_link(const struct pf_lvds_format *format, size_t link) {
    const uint8_t *flips = format->flip[link];
    return (uint32_t)(flips[0] | flips[1] << 8 | flips[2] << 16 | flips[3] << 24);
}

/* Any format, one link at a time. */
static void pack_link(const struct pf_row *row, const struct pf_lvds_format *format,
                      const struct pf_offsets *offsets, size_t red, uint8_t *const outs[],
                      size_t link) {
    const struct destination to = locate_link(format, outs, link);
    const uint32_t flips = flips_of_link(format, link);
    const size_t blue = 2 - red;
    const size_t first_x = link ^ format->swap_links;

    for (size_t at = 0, x = first_x; x < row->width; x += format->links, at += to.step) {
        const uint8_t *pixel = row->pixels + x * row->pixel_size;
        const uint16_t *offset = offsets->values + 3 * (x & (offsets->width - 1));
        uint32_t colours[3] = {pixel[red], pixel[1], pixel[blue]};

        uint32_t lane_3 = 0;
        if (format->lanes == 4) {
            lane_3 = pf_split_bytes(colours, format->rotation);
        } else {
            colours[0] = pf_quantise(colours[0], row->gain, offset[0]);
            colours[1] = pf_quantise(colours[1], row->gain, offset[1]);
            colours[2] = pf_quantise(colours[2], row->gain, offset[2]);
        }

        uint32_t words = pf_words_of_codes(colours[0], colours[1], colours[2]) | lane_3 << 24;
        if (format->mirror) {
            words = pf_mirror_words(words);
        }
        words ^= flips;

        to.lanes[0][at] = (uint8_t)words;
        to.lanes[1][at] = (uint8_t)(words >> 8);
        to.lanes[2][at] = (uint8_t)(words >> 16);
        if (format->lanes == 4) {
            to.lanes[3][at] = (uint8_t)(words >> 24);
        }
    }
}

/* Interleaved jeida-18 whose links are alike is one stream of words, and few enough values stay
 * live for a microcontroller's registers. `red` is that colour's byte in a pixel. */
HOT_LOOP void pack_plain_run(const struct pf_row *row, const struct pf_offsets *offsets, size_t x,
                             size_t red, uint32_t flips, uint8_t *out) {
    const size_t blue = 2 - red;
    const uint32_t gain = row->gain;
    const size_t pixel_size = row->pixel_size;

    const uint8_t *pixel = row->pixels + x * pixel_size;
    const uint16_t *offset = offsets->values;
    const uint16_t *const end = offset + 3 * pf_run_length(offsets, row, x);

    do {
        const uint32_t words = flips ^ pf_words_of_codes(pf_quantise(pixel[red], gain, offset[0]),
                                                         pf_quantise(pixel[1], gain, offset[1]),
                                                         pf_quantise(pixel[blue], gain, offset[2]));
        out[0] = (uint8_t)words;
        out[1] = (uint8_t)(words >> 8);
        out[2] = (uint8_t)(words >> 16);

        out += 3;
        pixel += pixel_size;
        offset += 3;
    } while (offset != end);
}

void pf_portable_lvds(const struct pf_row *row, const struct pf_lvds_format *format,
                      uint8_t *const outs[]) {
    const bool reversed = row->blue_first != format->swap_red_blue;
    const size_t red = reversed ? 2 : 0;

    struct pf_offsets offsets;
    pf_offsets_init(&offsets, row, reversed);

    const uint32_t flips = flips_of_link(format, 0);
    const bool links_differ = flips != flips_of_link(format, format->links - 1U);

    if (links_differ || !pf_lvds_is_plain(format)) {
        for (size_t link = 0; link < format->links; link++) {
            pack_link(row, format, &offsets, red, outs, link);
        }
        return;
    }

    for (size_t x = 0; x < row->width; x += offsets.width) {
        uint8_t *out = outs[0] + 3 * x;
        if (reversed) {
            pack_plain_run(row, &offsets, x, 2, flips, out);
        } else {
            pack_plain_run(row, &offsets, x, 0, flips, out);
        }
    }
}

/* One period, and then each copy doubles what is there. */
void pf_portable_fill(uint8_t *out, size_t size, const uint8_t pattern[8], size_t period) {
    size_t filled = size < period ? size : period;
    memcpy(out, pattern, filled);

    while (filled < size) {
        const size_t left = size - filled;
        const size_t more = left < filled ? left : filled;
        memcpy(out + filled, out, more);
        filled += more;
    }
}

#endif
