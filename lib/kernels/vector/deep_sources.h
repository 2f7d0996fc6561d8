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

#include "../../core/numbers.h"
#include "blocks.h"

#define WORDS (VEC / 2) /* in a vector */
#define MAX_SLOTS ((size_t)4)

/* Each gets loops of its own, in which it is a constant. */
enum source {
    FROM_RGB565,
    FROM_3_BYTES,
    FROM_4_BYTES,
    FROM_XRGB2101010,
    FROM_RGB48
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

/* The slot that a window of vector n starts with. If a vector has two windows, it takes turns with
 * the next vector, since that is how vec16_narrow reads the pair:  0 2 | 1 3 | 4 6 | 5 7 ... */
PF_INLINE size_t first_slot(size_t n, size_t window) {
    if (WINDOW == 2 * WORDS) {
        return n * WORDS;
    }
    return (n / 2 * 4 + n % 2 + 2 * window) * (WINDOW / 2);
}

/* What such a table has for vector n. */
PF_INLINE vec load_slot_table(const uint8_t *table, size_t slots, size_t n) {
    return vec_load_windows(table + first_slot(n, 0) % slots * 2,
                            table + first_slot(n, 1) % slots * 2);
}

/* For vector n of a block, each slot's own of those three words. */
PF_INLINE vec spread_colours(uint64_t words, size_t slots, size_t n) {
    static const uint8_t orders[2][68] = {SLOT_TABLE(BYTE_OF_COLOUR, 3),
                                          SLOT_TABLE(BYTE_OF_COLOUR, 4)};
    return vec_lookup16(vec64_splat(words), load_slot_table(orders[slots - 3], slots, n));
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

/* Where in a block a window of vector n starts; it never reaches outside the block. The first
 * begins with its first pixel and the second ends with its last, so they often make one load. */
PF_INLINE size_t window_start(enum source source, size_t slots, size_t n, size_t window) {
    const size_t size = size_of_pixel(source);
    if (window == 0) {
        return pf_min(first_slot(n, 0) / slots * size, VEC * size - WINDOW);
    }

    const size_t last_pixel = (first_slot(n, 1) + WINDOW / 2 - 1) / slots;
    return (size_t)pf_rest((last_pixel + 1) * size, WINDOW);
}

/* Where in its window the pixel of that window's first slot starts. */
PF_INLINE uint8_t first_pixel_at(enum source source, size_t slots, size_t n, size_t window) {
    const size_t in_block = first_slot(n, window) / slots * size_of_pixel(source);
    return (uint8_t)(in_block - window_start(source, slots, n, window));
}

PF_INLINE vec order_of_vector(enum source source, bool blue_first, size_t slots, size_t n) {
    static const uint8_t pixels[2][68] = {SLOT_TABLE(PIXEL_OF_BYTE, 3),
                                          SLOT_TABLE(PIXEL_OF_BYTE, 4)};
    const vec first_pixel =
        vec_splat_windows(first_pixel_at(source, slots, n, 0), first_pixel_at(source, slots, n, 1));

    /* No product carries from one byte into the next. */
    const vec after_first = vec16_low_product(load_slot_table(pixels[slots - 3], slots, n),
                                              vec16_splat((uint16_t)size_of_pixel(source)));

    const vec in_pixel = spread_colours(bytes_of_colours(source, blue_first), slots, n);
    return vec_add(vec_add(first_pixel, after_first), in_pixel);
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

/* Vector n of the block at `pixels`, given its order_of_vector. */
PF_INLINE vec read_levels(enum source source, const uint8_t *pixels, size_t slots, size_t n,
                          vec order) {
    if (source == FROM_RGB48 && slots == 3) {
        return vec_load_windows(pixels + 2 * first_slot(n, 0), pixels + 2 * first_slot(n, 1));
    }

    const vec windows = vec_load_windows(pixels + window_start(source, slots, n, 0),
                                         pixels + window_start(source, slots, n, 1));
    const vec words = vec_shuffle_windows(windows, order);

    if (source == FROM_RGB565) {
        return levels_of_rgb565(words, slots, n);
    }
    return source == FROM_XRGB2101010 ? levels_of_xrgb2101010(words, slots, n) : words;
}

#endif
