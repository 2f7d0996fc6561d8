/* Source pixels as 16-bit levels, in the order of the codes. A pixel has three slots for codes in
 * bytes, and four for 10-bit ones, of which the last is a dummy. A block of VEC pixels is thus
 * 2 x slots vectors. A shuffle gives each slot the two bytes that hold its field:
 *
 *     pixel     xxRRRRRR RRRRGGGG GGGGGGBB BBBBBBBB
 *     shuffle   xxRRRRRR RRRRGGGG   RRRRGGGG GGGGGGBB   GGGGGGBB BBBBBBBB
 *     raise     RRRRRRRR RR......   GGGGGGGG GG......   BBBBBBBB BB......
 *     repeat    RRRRRRRR RRrrrrrr   GGGGGGGG GGgggggg   BBBBBBBB BBbbbbbb
 *
 * The shuffle alone does for the other formats, as a byte's level is that byte twice. */
#ifndef PF_KERNELS_VECTOR_DEEP_SOURCES_H
#define PF_KERNELS_VECTOR_DEEP_SOURCES_H

#include "blocks.h"

#define WORDS (VEC / 2) /* in a vector */
#define MAX_SLOTS 4

/* Each gets loops of its own, in which it is a constant. */
enum source {
    FROM_RGB565,
    FROM_3_BYTES,
    FROM_4_BYTES,
    FROM_XRGB2101010,
    FROM_RGB48,
    FROM_LUT /* only with HAS_LOOKUP_256 */
};

PF_INLINE size_t size_of_pixel(enum source source) {
    static const uint8_t sizes[] = {[FROM_RGB565] = 2,
                                    [FROM_3_BYTES] = 3,
                                    [FROM_4_BYTES] = 4,
                                    [FROM_XRGB2101010] = 4,
                                    [FROM_RGB48] = 6};
    return sizes[source];
}

/* A word for each of R, G and B. */
PF_INLINE uint64_t by_colour(uint64_t red, uint64_t green, uint64_t blue) {
    return red | green << 16 | blue << 32;
}

/* Byte i of a run of slots: its place among by_colour's bytes, and its pixel. The tables run past a
 * vector, so that one may start at any slot of a pixel. */
#define BYTE_OF_COLOUR(i, slots) ((i) % (2 * (slots)))
#define PIXEL_OF_BYTE(i, slots) ((i) / (2 * (slots)))
/* clang-format off */
#define SLOT_TABLE(F, slots) {SEQUENCE_64(F, slots), SEQUENCE_4_AT(F, slots, 64)}
/* clang-format on */

/* For vector n of a block, each slot's own of those three words. */
PF_INLINE vec spread_colours(uint64_t words, size_t slots, size_t n) {
    static const uint8_t orders[2][68] = {SLOT_TABLE(BYTE_OF_COLOUR, 3),
                                          SLOT_TABLE(BYTE_OF_COLOUR, 4)};
    return vec_lookup16(vec64_splat(words), vec_load(orders[slots - 3] + n * WORDS % slots * 2));
}

/* The two bytes of a pixel that hold each colour. */
PF_INLINE uint64_t bytes_of_colours(enum source source, bool blue_first) {
    switch (source) {
    case FROM_RGB565:
        return by_colour(0x0100, 0x0100, 0x0100);
    case FROM_XRGB2101010:
        return by_colour(0x0302, 0x0201, 0x0100);
    case FROM_RGB48:
        return by_colour(0x0100, 0x0302, 0x0504);
    default:
        return blue_first ? by_colour(0x0202, 0x0101, 0) : by_colour(0, 0x0101, 0x0202);
    }
}

/* Where in a block a window of vector n starts: at its first pixel, but never so late that it would
 * reach past the block. */
PF_INLINE size_t window_start(enum source source, size_t slots, size_t n, size_t window) {
    const size_t pixel = (n * WORDS + window * WINDOW / 2) / slots;
    const size_t wanted = pixel * size_of_pixel(source);
    const size_t latest = VEC * size_of_pixel(source) - WINDOW;
    return wanted < latest ? wanted : latest;
}

PF_INLINE vec order_of_vector(enum source source, bool blue_first, size_t slots, size_t n) {
    static const uint8_t pixels[2][68] = {SLOT_TABLE(PIXEL_OF_BYTE, 3),
                                          SLOT_TABLE(PIXEL_OF_BYTE, 4)};
    const size_t size = size_of_pixel(source);

    /* No product carries from one byte into the next. */
    const vec after_first = vec16_low_product(vec_load(pixels[slots - 3] + n * WORDS % slots * 2),
                                              vec16_splat((uint16_t)size));

    /* The vector's first pixel, as each window sees it. It may lie before the second. */
    const size_t first = n * WORDS / slots * size;
    const vec first_pixel = vec_splat_windows((uint8_t)(first - window_start(source, slots, n, 0)),
                                              (uint8_t)(first - window_start(source, slots, n, 1)));

    const vec in_pixel = spread_colours(bytes_of_colours(source, blue_first), slots, n);
    return vec_add(vec_add(first_pixel, after_first), in_pixel);
}

/* What reads the blocks of one row. */
struct level_reader {
    vec orders[2 * MAX_SLOTS];
#ifdef HAS_LOOKUP_256
    size_t pixel_size;
    bool blue_first;
    vec low_bytes[3][256 / VEC], high_bytes[3][256 / VEC]; /* of the LUT */
#endif
};

#ifdef HAS_LOOKUP_256

PF_INLINE void split_lut(struct level_reader *reader, const struct pf_row *row) {
    reader->pixel_size = row->pixel_size;
    reader->blue_first = row->blue_first;

    for (size_t colour = 0; colour < 3; colour++) {
        const uint8_t *levels = (const uint8_t *)row->deep.lut->levels[colour];

        for (size_t i = 0; i < 256 / VEC; i++) {
            vec halves[2];
            vec_unzip(vec_load(levels + 2 * i * VEC), vec_load(levels + (2 * i + 1) * VEC), halves);
            reader->low_bytes[colour][i] = halves[0];
            reader->high_bytes[colour][i] = halves[1];
        }
    }
}

/* One half of each level, in the order of the slots. */
PF_INLINE void look_up_bytes(const vec tables[3][256 / VEC], const vec planes[3], size_t slots,
                             vec bytes[MAX_SLOTS]) {
    const vec found[4] = {vec_lookup256(tables[0], planes[0]), vec_lookup256(tables[1], planes[1]),
                          vec_lookup256(tables[2], planes[2]), vec_splat(0)};
    if (slots == 3) {
        vec_store3((uint8_t *)bytes, found);
    } else {
        vec_store4((uint8_t *)bytes, found);
    }
}

/* Each colour has a table of its own, so the pixels go through planes. */
PF_INLINE void look_up_block(const struct level_reader *reader, const uint8_t *pixels, size_t slots,
                             vec levels[2 * MAX_SLOTS]) {
    vec planes[3];
    if (reader->pixel_size == 3) {
        vec_load3(pixels, planes);
    } else {
        vec_load4(pixels, planes);
    }

    if (reader->blue_first) {
        const vec blue = planes[0];
        planes[0] = planes[2];
        planes[2] = blue;
    }

    vec low[MAX_SLOTS];
    vec high[MAX_SLOTS];
    look_up_bytes(reader->low_bytes, planes, slots, low);
    look_up_bytes(reader->high_bytes, planes, slots, high);
    UNROLLED for (size_t i = 0; i < slots; i++) {
        vec_zip(low[i], high[i], levels + 2 * i);
    }
}

#endif

PF_INLINE void level_reader_init(struct level_reader *reader, const struct pf_row *row,
                                 enum source source, size_t slots) {
#ifdef HAS_LOOKUP_256
    if (source == FROM_LUT) {
        split_lut(reader, row);
        return;
    }
#endif

    UNROLLED for (size_t n = 0; n < 2 * slots; n++) {
        reader->orders[n] = order_of_vector(source, row->blue_first, slots, n);
    }
}

/* A multiplication shifts each word by a count of its own. */
PF_INLINE vec levels_of_rgb565(vec words, size_t slots, size_t n) {
    const vec raise = spread_colours(by_colour(1, 1 << 5, 1 << 11), slots, n);
    const vec fields = spread_colours(by_colour(0xF800, 0xFC00, 0xF800), slots, n);
    const vec raised = vec_and(vec16_low_product(words, raise), fields);

    /* Copies that lie 5, 10 and 15 bits lower, or 6 and 12. */
    const uint16_t fives = 1 << 11 | 1 << 6 | 1 << 1;
    const uint16_t sixes = 1 << 10 | 1 << 4;
    const vec repeat = spread_colours(by_colour(fives, sixes, fives), slots, n);
    return vec_or(raised, vec16_high_product(raised, repeat));
}

PF_INLINE vec levels_of_xrgb2101010(vec words, size_t slots, size_t n) {
    const vec raise = spread_colours(by_colour(1 << 2, 1 << 4, 1 << 6), slots, n);
    const vec raised = vec16_low_product(words, raise);
    return vec_or(vec_and(raised, vec16_splat(0xFFC0)), vec16_right(raised, 10));
}

/* Vector n of the block at `pixels`. */
PF_INLINE vec read_vector(const struct level_reader *reader, enum source source,
                          const uint8_t *pixels, size_t slots, size_t n) {
    if (source == FROM_RGB48 && slots == 3) {
        return vec_load(pixels + n * VEC);
    }

    const vec windows = vec_load_windows(pixels + window_start(source, slots, n, 0),
                                         pixels + window_start(source, slots, n, 1));
    const vec words = vec_shuffle_windows(windows, reader->orders[n]);

    if (source == FROM_RGB565) {
        return levels_of_rgb565(words, slots, n);
    }
    return source == FROM_XRGB2101010 ? levels_of_xrgb2101010(words, slots, n) : words;
}

/* The block from pixel x on. */
PF_INLINE void read_levels(const struct level_reader *reader, enum source source,
                           const uint8_t *pixels, size_t x, size_t slots,
                           vec levels[2 * MAX_SLOTS]) {
#ifdef HAS_LOOKUP_256
    if (source == FROM_LUT) {
        look_up_block(reader, pixels + x * reader->pixel_size, slots, levels);
        return;
    }
#endif

    UNROLLED for (size_t n = 0; n < 2 * slots; n++) {
        levels[n] = read_vector(reader, source, pixels + x * size_of_pixel(source), slots, n);
    }
}

#endif
