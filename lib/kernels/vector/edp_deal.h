/* Dither and dealing fused. Each halving of the planes doubles the lanes:
 *
 *     pixels 0 1 2 3 4 5 6 7  ->  0 2 4 6 | 1 3 5 7  ->  0 4 | 2 6 | 1 5 | 3 7
 *
 * At 18 bpp each lane's codes are then squeezed: 00aaaaaa 00bbbbbb ... -> aaaaaabb bbbbcccc ... */
#ifndef PF_KERNELS_VECTOR_EDP_DEAL_H
#define PF_KERNELS_VECTOR_EDP_DEAL_H

#include "reader.h"

PF_INLINE void unzip_planes(vec even[3], vec odd[3]) {
    UNROLLED for (size_t c = 0; c < 3; c++) {
        vec halves[2];
        vec_unzip(even[c], odd[c], halves);
        even[c] = halves[0];
        odd[c] = halves[1];
    }
}

/* VEC pixels from x on: codes in the low six bits, or whole bytes. */
PF_INLINE void read_samples(struct reader *reader, size_t x, vec planes[3]) {
    read_planes(reader, x, planes);

    UNROLLED for (size_t c = 0; c < 3; c++) {
        planes[c] = reader->gain != KEEP_EIGHT_BITS ? codes_of(planes[c]) : planes[c];
    }
}

/* `count` pixels per lane, at least VEC. */
PF_INLINE void deal_lanes(struct reader *reader, size_t lanes, size_t count,
                          uint8_t *const outs[]) {
    for (size_t at = 0; at < count; at = next_block(at, count)) {
        vec planes[4][3];
        UNROLLED for (size_t i = 0; i < lanes; i++) {
            read_samples(reader, at * lanes + i * VEC, planes[i]);
        }

        if (lanes >= 2) {
            unzip_planes(planes[0], planes[1]);
        }
        if (lanes == 4) {
            unzip_planes(planes[2], planes[3]);
            unzip_planes(planes[0], planes[2]);
            unzip_planes(planes[1], planes[3]);
        }

        UNROLLED for (size_t lane = 0; lane < lanes; lane++) {
            vec_store3(outs[lane] + 3 * at, planes[lane]);
        }
    }
}

static void vector_deal(const struct pf_row *row, bool dithered, size_t lanes,
                        uint8_t *const outs[]) {
    const size_t halvings = lanes / 2; /* 0, 1 or 2: a shift spares a division */
    const size_t count = row->width >> halvings;
    if (count < VEC) {
        pf_portable_deal(row, dithered, lanes, outs);
        return;
    }

    struct tile_row tile;
    struct reader reader;
    reader_init(&reader, row, &tile);
    reader.gain = dithered ? reader.gain : KEEP_EIGHT_BITS;

    if (lanes == 1) {
        deal_lanes(&reader, 1, count, outs);
    } else if (lanes == 2) {
        deal_lanes(&reader, 2, count, outs);
    } else {
        deal_lanes(&reader, 4, count, outs);
    }

    /* Up to three pixels are left, which not every lane has. */
    if (count * lanes < row->width) {
        const struct pf_row rest = pf_row_from(row, count * lanes);
        uint8_t *ends[4];
        for (size_t lane = 0; lane < lanes; lane++) {
            ends[lane] = outs[lane] + 3 * count;
        }
        pf_portable_deal(&rest, dithered, lanes, ends);
    }
}

static void vector_squeeze(uint8_t *codes, size_t groups) {
    const size_t block = SQUEEZE_CODES / 4;
    if (groups < block) {
        pf_portable_squeeze(codes, groups);
        return;
    }

    /* The last block overlaps the one before, so it is read first. */
    const size_t last = groups - block;
    uint8_t last_bytes[SQUEEZE_CODES];
    vec_squeeze(codes + 4 * last, last_bytes);

    for (size_t group = 0; group < last; group += block) {
        vec_squeeze(codes + 4 * group, codes + 3 * group);
    }
    memcpy(codes + 3 * last, last_bytes, 3 * block);
}

#endif
