/* Three-byte pixels to planes and back by blends. In a span of 16 or 64 bytes, which is one more
 * than a multiple of 3, each column holds each colour in just one of three spans:
 *
 *     span 0   R G B R G B ...      blend ->  R0 R11 R6 R1 ...   shuffle ->  R0 R1 R2 ...
 *     span 1   G B R G B R ...
 *     span 2   B R G B R G ...
 *
 * The includer defines SPAN, its SEQUENCE_SPAN, shuffle_spans and blend_columns(a, b, n), which
 * takes b in the columns that are n modulo 3. */
#ifndef PF_KERNELS_VECTOR_THIRDS_H
#define PF_KERNELS_VECTOR_THIRDS_H

#define COLUMN_OF_PIXEL(pixel, colour) ((3 * (pixel) + (colour)) % SPAN)

/* The inverse. Modulo SPAN, a division by 3 is a multiplication by this. */
#define ONE_THIRD ((2 * SPAN + 1) / 3)
#define PIXEL_OF_COLUMN(column, colour) (((column) + SPAN - (colour)) * ONE_THIRD % SPAN)

/* out[n] takes column c from in[(n + turn x c) mod 3]. */
PF_INLINE void rotate_thirds(const vec in[3], unsigned turn, vec out[3]) {
    UNROLLED for (unsigned n = 0; n < 3; n++) {
        const vec two_thirds = blend_columns(in[n], in[(n + turn) % 3], 1);
        out[n] = blend_columns(two_thirds, in[(n + 2 * turn) % 3], 2);
    }
}

PF_INLINE void split_thirds(const vec spans[3], vec planes[3]) {
    static const uint8_t columns[3][SPAN] = {THREE_TABLES(SEQUENCE_SPAN, COLUMN_OF_PIXEL, 0)};

    rotate_thirds(spans, 2, planes);
    UNROLLED for (size_t colour = 0; colour < 3; colour++) {
        planes[colour] = shuffle_spans(planes[colour], columns[colour]);
    }
}

PF_INLINE void join_thirds(const vec planes[3], vec spans[3]) {
    static const uint8_t pixels[3][SPAN] = {THREE_TABLES(SEQUENCE_SPAN, PIXEL_OF_COLUMN, 0)};

    vec placed[3];
    UNROLLED for (size_t colour = 0; colour < 3; colour++) {
        placed[colour] = shuffle_spans(planes[colour], pixels[colour]);
    }
    rotate_thirds(placed, 1, spans);
}

#endif
