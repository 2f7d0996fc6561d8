/* Pixels in bytes, through a LUT, to levels as RGB48 has them.
 *
 * Where shuffles reach far enough, blends gather each colour, which is looked up twice: for the low
 * and the high byte of its level. More blends put the results back:
 *
 *     R G B R ...        R R R R ...        r r r r ...        r g b r ...
 *     G B R G ...   ->   G G G G ...   ->   g g g g ...   ->   g b r g ...   ->   zip low and high
 *     B R G B ...        B B B B ...        b b b b ...        b r g b ...
 *
 * A shuffle of 16 bytes would need 32 turns for each vector, so the other tiers use plain loads. */
#ifndef PF_KERNELS_VECTOR_DEEP_LUT_H
#define PF_KERNELS_VECTOR_DEEP_LUT_H

#include "blocks.h"

#ifdef HAS_LOOKUP_256

#define TABLE_VECTORS (256 / VEC)

/* A table of 16-bit entries for each colour, in halves. */
struct lut_reader {
    vec low[3][TABLE_VECTORS], high[3][TABLE_VECTORS];
};

/* Entries from i x VEC on. */
PF_INLINE void load_entries(const pf_lut *lut, size_t colour, size_t i, vec entries[2]) {
    const uint8_t *bytes = (const uint8_t *)&lut->levels[colour][i * VEC];
    entries[0] = vec_load(bytes);
    entries[1] = vec_load(bytes + VEC);
}

PF_INLINE void keep_entries(struct lut_reader *reader, size_t colour, size_t i,
                            const vec entries[2]) {
    vec halves[2];
    vec_unzip(entries[0], entries[1], halves);
    reader->low[colour][i] = halves[0];
    reader->high[colour][i] = halves[1];
}

PF_INLINE void lut_reader_init(struct lut_reader *reader, const struct pf_row *row) {
    for (size_t colour = 0; colour < 3; colour++) {
        for (size_t i = 0; i < TABLE_VECTORS; i++) {
            vec entries[2];
            load_entries(row->deep.lut, colour, i, entries);
            keep_entries(reader, colour, i, entries);
        }
    }
}

/* The two ways through thirds.h's blends. A colour's bytes stay in their columns. */
#define gather_colours(rgb, colours) rotate_thirds(rgb, 2, colours)
#define scatter_colours(colours, rgb) rotate_thirds(colours, 1, rgb)

PF_INLINE void load_rgb(const uint8_t *pixels, size_t pixel_size, bool blue_first, vec rgb[3]) {
    if (pixel_size == 4) {
        vec_load_rgb(pixels, 4, blue_first, rgb);
    } else if (blue_first) {
        vec_load_rgb(pixels, 3, true, rgb);
    } else {
        UNROLLED for (size_t i = 0; i < 3; i++) {
            rgb[i] = vec_load_window(pixels + i * VEC);
        }
    }
}

/* The halves of a block's entries, by colour. */
PF_INLINE void look_up_block(const struct lut_reader *reader, const vec rgb[3], vec low[3],
                             vec high[3]) {
    vec colours[3];
    gather_colours(rgb, colours);

    UNROLLED for (size_t colour = 0; colour < 3; colour++) {
        low[colour] = vec_lookup256(reader->low[colour], colours[colour]);
        high[colour] = vec_lookup256(reader->high[colour], colours[colour]);
    }
}

PF_INLINE void look_up_run(const struct lut_reader *reader, const struct pf_row *run,
                           uint16_t *levels) {
    for (size_t x = 0; x < run->width; x = next_block(x, run->width)) {
        vec rgb[3];
        vec halves[2][3];
        load_rgb(run->pixels + x * run->pixel_size, run->pixel_size, run->blue_first, rgb);
        look_up_block(reader, rgb, halves[0], halves[1]);

        vec low[3];
        vec high[3];
        scatter_colours(halves[0], low);
        scatter_colours(halves[1], high);

        UNROLLED for (size_t i = 0; i < 3; i++) {
            uint8_t *out = (uint8_t *)&levels[3 * x + i * VEC];
            vec words[2];
            vec_zip(low[i], high[i], words);
            vec_store(out, words[0]);
            vec_store(out + VEC, words[1]);
        }
    }
}

#else

struct lut_reader {
    const pf_lut *lut;
};

PF_INLINE void lut_reader_init(struct lut_reader *reader, const struct pf_row *row) {
    reader->lut = row->deep.lut;
}

PF_INLINE void look_up_pixels(const pf_lut *lut, const struct pf_row *run, size_t pixel_size,
                              uint16_t *levels) {
    const size_t red = run->blue_first ? 2 : 0;

    UNROLLED for (size_t x = 0; x < run->width; x++) {
        const uint8_t *pixel = run->pixels + x * pixel_size;
        levels[3 * x] = lut->levels[0][pixel[red]];
        levels[3 * x + 1] = lut->levels[1][pixel[1]];
        levels[3 * x + 2] = lut->levels[2][pixel[2 - red]];
    }
}

PF_INLINE void look_up_run(const struct lut_reader *reader, const struct pf_row *run,
                           uint16_t *levels) {
    if (run->pixel_size == 3) {
        look_up_pixels(reader->lut, run, 3, levels);
    } else {
        look_up_pixels(reader->lut, run, 4, levels);
    }
}

#endif

#endif
