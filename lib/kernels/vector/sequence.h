/* Constant index tables: SEQUENCE_16(F, a) is F(0, a), F(1, a) ... F(15, a). */
#ifndef PF_KERNELS_VECTOR_SEQUENCE_H
#define PF_KERNELS_VECTOR_SEQUENCE_H

#define SEQUENCE_4_AT(F, a, i) F((i), a), F((i) + 1, a), F((i) + 2, a), F((i) + 3, a)
#define SEQUENCE_16_AT(F, a, i)                                                                    \
    SEQUENCE_4_AT(F, a, i), SEQUENCE_4_AT(F, a, (i) + 4), SEQUENCE_4_AT(F, a, (i) + 8),            \
        SEQUENCE_4_AT(F, a, (i) + 12)

#define SEQUENCE_16(F, a) SEQUENCE_16_AT(F, a, 0)
#define SEQUENCE_32(F, a) SEQUENCE_16(F, a), SEQUENCE_16_AT(F, a, 16)
#define SEQUENCE_64(F, a) SEQUENCE_32(F, a), SEQUENCE_16_AT(F, a, 32), SEQUENCE_16_AT(F, a, 48)

/* Three tables, for the arguments a, a + 1 and a + 2. */
/* clang-format off */
#define THREE_TABLES(SEQUENCE, F, a) {SEQUENCE(F, a)}, {SEQUENCE(F, (a) + 1)}, {SEQUENCE(F, (a) + 2)}
/* clang-format on */

/* Vectors in 64 bytes, which is the longest transfer unit and a row of the key table. */
#define VECTORS_IN_64 (64 / VEC)

#define MODULO(i, n) ((i) % (n))

/* Makes GCC and Clang unroll a short loop over vectors, so that they stay in registers. */
#define UNROLLED _Pragma("GCC unroll 8")

#endif
