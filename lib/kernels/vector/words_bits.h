/* The steps that the ways of regrouping share. */
#ifndef PF_KERNELS_VECTOR_WORDS_BITS_H
#define PF_KERNELS_VECTOR_WORDS_BITS_H

#include "../../core/numbers.h"
#include "blocks.h"

#define CELL ((size_t)16)
#define CELLS (VEC / CELL)

/* A shuffle gives 0 for this index, and for any that is made larger. */
#define NO_BYTE 0x80

/* Four bits in reverse order, moved so that the first lands on bit `top`. */
#define REVERSED_NIBBLE(i, top)                                                                    \
    ((((i)&1) << 3 | ((i)&2) << 1 | ((i)&4) >> 1 | ((i)&8) >> 3) << (top) >> 3)

PF_INLINE vec shuffle_cells(vec value, const uint8_t order[CELL]) {
    return vec_lookup16(value, vec_load_repeated(order, CELL));
}

PF_INLINE vec reverse_by_nibbles(vec bytes, const uint8_t tables[2][CELL]) {
    const vec low = vec_and(bytes, vec_splat(0x0F));
    const vec high = vec_right(bytes, 4, 0x0F);
    return vec_or(vec_lookup16(vec_load_repeated(tables[0], CELL), low),
                  vec_lookup16(vec_load_repeated(tables[1], CELL), high));
}

#ifndef HAS_LVDS_32
PF_INLINE vec vec_reverse_bits(vec bytes) {
    static const uint8_t tables[2][CELL] = {{SEQUENCE_16(REVERSED_NIBBLE, 7)},
                                            {SEQUENCE_16(REVERSED_NIBBLE, 3)}};
    return reverse_by_nibbles(bytes, tables);
}
#endif

/* Brings slot 0 from bit 6 to bit 0, and so on. Bit 7 is cleared. */
PF_INLINE vec reverse_slots(vec words) {
    static const uint8_t tables[2][CELL] = {{SEQUENCE_16(REVERSED_NIBBLE, 6)},
                                            {SEQUENCE_16(REVERSED_NIBBLE, 2)}};
    return reverse_by_nibbles(words, tables);
}

/* Closes the gap in each 64 bits, whose halves hold `bits` each. */
#define join_halves(v, bits)                                                                       \
    vec_or(vec_and(v, vec64_splat(UINT32_MAX)), vec64_left(vec64_right(v, 32), bits))

/* The two 10-bit codes of each 32 bits as 20 bits, the first lowest. */
PF_INLINE vec join_codes(vec codes) {
    const vec first = vec_and(codes, vec64_splat(0x000003FF000003FF));
    const vec second = vec_and(codes, vec64_splat(0x03FF000003FF0000));
    return vec_or(first, vec64_right(second, 16 - PF_UNIT_CODE));
}

/* Writes the first `size` bytes of each cell of each vector: cell 0 of them all, then cell 1. The
 * rest of the last cell is written too. Returns the end of what counts. */
PF_INLINE uint8_t *store_cells(uint8_t *out, const vec *values, size_t count, size_t size) {
    UNROLLED for (size_t cell = 0; cell < CELLS; cell++) {
        UNROLLED for (size_t i = 0; i < count; i++) {
            memcpy(out, (const uint8_t *)&values[i] + cell * CELL, CELL);
            out += size;
        }
    }
    return out;
}

#endif
