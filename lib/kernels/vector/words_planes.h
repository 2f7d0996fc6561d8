/* Words of any width. A span of clocks is parted into a plane per lane, each plane is squeezed into
 * an unbroken string of bits, and the words are cut from those:
 *
 *     clocks    a0 b0 c0 a1 b1 c1 a2 b2 c2 ...
 *     planes    a0 a1 a2 ...      b0 b1 b2 ...      c0 c1 c2 ...
 *     strings   AAAAAAAAAA        BBBBBBBBBB        CCCCCCCCCC
 *     words     AAA BBB CCC AAA BBB CCC ... */
#ifndef PF_KERNELS_VECTOR_WORDS_PLANES_H
#define PF_KERNELS_VECTOR_WORDS_PLANES_H

#include "words_bits.h"

/* Per lane. Fewer are not worth the set-up. */
#define FEWEST_PLANE_BITS 128U

#define MOST_PLANES 8U
#define MOST_STRINGS 10U
#define SPAN_CLOCKS ((size_t)576)

/* A string's first bit is bit 0 of its first byte. There is room to read and write past its end. */
typedef uint8_t bit_string[SPAN_CLOCKS * PF_UNIT_CODE / 8 + 2 * VEC];

/* Parts VEC clocks into a plane for each of a clock's bytes. */
PF_INLINE void load_planes(const uint8_t *in, size_t clock_bytes, vec planes[MOST_PLANES]) {
    if (clock_bytes == 3) {
        vec_load3(in, planes);
        return;
    }

    if (clock_bytes == 6) {
        vec early[3];
        vec late[3];
        vec_load3(in, early);
        vec_load3(in + 3 * VEC, late);
        UNROLLED for (size_t lane = 0; lane < 3; lane++) {
            vec links[2];
            vec_unzip(early[lane], late[lane], links);
            planes[lane] = links[0];
            planes[3 + lane] = links[1];
        }
        return;
    }

    UNROLLED for (size_t i = 0; i < clock_bytes; i++) {
        planes[i] = vec_load(in + i * VEC);
    }

    /* Each round puts all the even bytes before all the odd ones. */
    UNROLLED for (size_t parts = 1; parts < clock_bytes; parts *= 2) {
        vec halves[MOST_PLANES / 2][2];
        UNROLLED for (size_t i = 0; i < clock_bytes / 2; i++) {
            vec_unzip(planes[2 * i], planes[2 * i + 1], halves[i]);
        }
        UNROLLED for (size_t i = 0; i < clock_bytes / 2; i++) {
            planes[i] = halves[i][0];
            planes[clock_bytes / 2 + i] = halves[i][1];
        }
    }
}

/* The first `size` bytes of each half of a cell. */
#define WITHOUT_GAP(i, size) ((i) < (size) ? (i) : ((i) + 8 - (size)) % 16)

PF_INLINE void squeeze_slots(vec slots, uint8_t *string) {
    static const uint8_t order[CELL] = {SEQUENCE_16(WITHOUT_GAP, 7)};

    const vec fours = vec_join_slots(reverse_slots(slots));
    const vec bytes = shuffle_cells(join_halves(fours, 28), order);
    (void)store_cells(string, &bytes, 1, CELL * PF_UNIT_SLOTS / 8);
}

PF_INLINE void squeeze_codes(vec low_bytes, vec high_bytes, uint8_t *string) {
    static const uint8_t order[CELL] = {SEQUENCE_16(WITHOUT_GAP, 5)};

    vec codes[2];
    vec_zip(low_bytes, high_bytes, codes);
    UNROLLED for (size_t i = 0; i < 2; i++) {
        const vec pairs = join_codes(codes[i]);
        const vec bytes = shuffle_cells(join_halves(pairs, 20), order);
        string = store_cells(string, &bytes, 1, CELL / 2 * PF_UNIT_CODE / 8);
    }
}

/* Each size of clock has its own code. */
PF_INLINE void load_any_planes(const uint8_t *in, size_t clock_bytes, vec planes[MOST_PLANES]) {
    if (clock_bytes == 1) {
        load_planes(in, 1, planes);
    } else if (clock_bytes == 2) {
        load_planes(in, 2, planes);
    } else if (clock_bytes == 3) {
        load_planes(in, 3, planes);
    } else if (clock_bytes == 4) {
        load_planes(in, 4, planes);
    } else if (clock_bytes == 6) {
        load_planes(in, 6, planes);
    } else if (clock_bytes == 8) {
        load_planes(in, 8, planes);
    }
}

/* Adds VEC clocks to each string, from its byte `at`. */
PF_INLINE void squeeze_block(const struct pf_word_format *format, const uint8_t *in, size_t at,
                             bit_string *strings) {
    vec planes[MOST_PLANES];
    load_any_planes(in, pf_clock_bytes(format), planes);

    const vec *plane = planes;
    for (size_t link = 0; link < format->links; link++) {
        for (size_t lane = 0; lane < format->lanes; lane++) {
            if (format->unit == PF_UNIT_SLOTS) {
                squeeze_slots(plane[0], *strings++ + at);
            } else {
                squeeze_codes(plane[0], plane[1], *strings++ + at);
            }
            plane += pf_unit_bytes(format);
        }

        if (format->clock_lane) {
            squeeze_slots(vec_splat(format->clock_words[link]), *strings++ + at);
        }
    }
}

static void squeeze_span(struct pf_word_format format, const uint8_t *in, size_t clocks,
                         bit_string *strings) {
    const size_t clock_bytes = pf_clock_bytes(&format);
    uint8_t last_block[MOST_PLANES * VEC];

    /* A lone LVDS lane is a plane already. */
    size_t clock = 0;
    for (; clock_bytes == 1 && clock + VEC <= clocks; clock += VEC) {
        squeeze_slots(vec_load(in + clock), strings[0] + clock / 8 * PF_UNIT_SLOTS);
    }

    for (; clock < clocks; clock += VEC) {
        const uint8_t *block = in + clock * clock_bytes;
        if (clocks - clock < VEC) {
            memset(last_block, 0, VEC * clock_bytes);
            memcpy(last_block, block, (clocks - clock) * clock_bytes);
            block = last_block;
        }
        squeeze_block(&format, block, clock / 8 * format.unit, strings);
    }
}

/* Drops a string's first `skip` bits. For `msb_first`, each byte then has its first bit highest. */
static void start_string(uint8_t *string, size_t size, size_t skip, bool msb_first) {
    const uint8_t *const from = string + skip / 8;
    const int shift = (int)(skip % 8);

    for (size_t at = 0; at < size; at += VEC) {
        /* Where the two overlap, they agree. */
        const vec bytes = vec_or(vec64_right_by(vec_load(from + at), shift),
                                 vec64_left_by(vec_load(from + at + 1), 8 - shift));
        vec_store(string + at, msb_first ? vec_reverse_bits(bytes) : bytes);
    }
}

/* The word from bit `first` of a string. Every vector tier is little-endian. */
PF_INLINE uint64_t cut_word(const uint8_t *string, size_t first, size_t bits, bool msb_first) {
    uint64_t word = 0;
    memcpy(&word, string + first / 8, sizeof word);

    if (msb_first) {
        return __builtin_bswap64(word) << first % 8 >> (64 - bits);
    }
    return word >> first % 8 & UINT64_MAX >> (64 - bits);
}

/* Each word is stored as eight bytes and overwritten in part by the next, except near the end. */
PF_INLINE void cut_rows(struct pf_word_format format, bit_string *strings, size_t rows,
                        uint8_t *out, bool msb_first) {
    const size_t lanes = pf_row_words(&format);
    const size_t word_bytes = pf_word_bytes(&format);
    const size_t bits = format.word_bits;
    const size_t last_rows = (sizeof(uint64_t) - 2 + lanes * word_bytes) / (lanes * word_bytes);

    size_t row = 0;
    for (; row + last_rows < rows; row++) {
        for (size_t lane = 0; lane < lanes; lane++, out += word_bytes) {
            const uint64_t word = cut_word(strings[lane], row * bits, bits, msb_first);
            memcpy(out, &word, sizeof word);
        }
    }
    for (; row < rows; row++) {
        for (size_t lane = 0; lane < lanes; lane++, out += word_bytes) {
            const uint64_t word = cut_word(strings[lane], row * bits, bits, msb_first);
            memcpy(out, &word, word_bytes);
        }
    }
}

static void cut_span(struct pf_word_format format, bit_string *strings, size_t rows, uint8_t *out) {
    if (format.msb_first) {
        cut_rows(format, strings, rows, out, true);
    } else if (pf_row_words(&format) == 1 && format.word_bits % 8 == 0) {
        memcpy(out, strings[0], rows * pf_word_bytes(&format));
    } else {
        cut_rows(format, strings, rows, out, false);
    }
}

PF_NOINLINE static void regroup_by_planes(const struct pf_word_format *format, const uint8_t *in,
                                          size_t skip, size_t rows, uint8_t *out) {
    _Alignas(VEC) bit_string strings[MOST_STRINGS];
    const size_t unit = format->unit;
    const size_t span_rows = (SPAN_CLOCKS - 1) * unit / format->word_bits;

    while (rows > 0) {
        const size_t count = pf_min(rows, span_rows);
        const size_t end = skip + count * format->word_bits;

        squeeze_span(*format, in, (end + unit - 1) / unit, strings);
        for (size_t lane = 0; lane < pf_row_words(format); lane++) {
            start_string(strings[lane], (end - skip + 7) / 8, skip, format->msb_first);
        }
        cut_span(*format, strings, count, out);

        in += end / unit * pf_clock_bytes(format);
        skip = end % unit;
        out += count * pf_row_bytes(format);
        rows -= count;
    }
}

#endif
