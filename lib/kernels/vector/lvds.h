/* Dither and LVDS fused. Pixels become planes, each lane is a plane made of their bits, and the
 * lanes are interleaved or split as the layout asks:
 *
 *     R G B R G B ...  ->  r7..r0    lane 0   g2 r7 r6 r5 r4 r3 r2
 *                          g7..g0 -> lane 1   b3 b2 g7 g6 g5 g4 g3   ->  0 1 2 0 1 2 ...
 *                          b7..b0    lane 2    .  .  . b7 b6 b5 b4
 *                                    lane 3    . b1 b0 g1 g0 r1 r0
 *
 * Two interleaved links have the byte order of one; even bytes of a plane are link 0's. */
#ifndef PF_KERNELS_VECTOR_LVDS_H
#define PF_KERNELS_VECTOR_LVDS_H

#include "lvds_interleaved.h"
#include "reader.h"

struct lvds_job {
    struct reader reader;
    struct pf_lvds_format format;
    vec flip[4];
};

/* Bits 0 to 3 of a word go to bits 6 to 3; with a shift of 4, bits 4 to 6 go to bits 2 to 0. */
#define MIRRORED_NIBBLE(i, shift)                                                                  \
    ((((i)&1) << 6 | ((i)&2) << 4 | ((i)&4) << 2 | ((i)&8)) >> (shift))
#define OTHER_OF_PAIR(i, unused) ((i) ^ 1)

PF_INLINE vec apply_board_options(vec words, const struct pf_lvds_format *format) {
    static const uint8_t low_slots[16] = {SEQUENCE_16(MIRRORED_NIBBLE, 0)};
    static const uint8_t high_slots[16] = {SEQUENCE_16(MIRRORED_NIBBLE, 4)};
    static const uint8_t other_link[16] = {SEQUENCE_16(OTHER_OF_PAIR, 0)};

    if (format->mirror) {
        const vec low = vec_and(words, vec_splat(0x0F));
        words = vec_or(vec_lookup16(vec_load_repeated(low_slots, 16), low),
                       vec_lookup16(vec_load_repeated(high_slots, 16), vec_right(words, 4, 0x0F)));
    }
    if (format->swap_links) {
        words = vec_lookup16(words, vec_load_repeated(other_link, 16));
    }
    return words;
}

/* The words of VEC pixels from x on. */
PF_INLINE void lvds_lanes(struct lvds_job *job, size_t x, vec lanes[4]) {
    const struct pf_lvds_format *format = &job->format;
    vec planes[3];
    read_planes(&job->reader, x, planes);

    /* vesa-24 is jeida-24 of bytes that are rotated left by two bits. */
    if (format->lanes == 4 && format->rotation != 0) {
        UNROLLED for (size_t c = 0; c < 3; c++) {
            planes[c] = vec_or(vec_left(planes[c], 2, 0xFC), vec_right(planes[c], 6, 0x03));
        }
    }

    /* As in the diagram above; each mask is the slots that the colour fills. */
    lanes[0] = vec_xor(vec_right(planes[0], 2, 0x3F), vec_left(planes[1], 4, 0x40));
    lanes[1] = vec_xor(vec_right(planes[1], 3, 0x1F), vec_left(planes[2], 3, 0x60));
    lanes[2] = vec_right(planes[2], 4, 0x0F);
    lanes[3] = vec_xor(vec_and(planes[0], vec_splat(0x03)),
                       vec_xor(vec_left(planes[1], 2, 0x0C), vec_left(planes[2], 4, 0x30)));

    UNROLLED for (size_t lane = 0; lane < format->lanes; lane++) {
        lanes[lane] = vec_xor(apply_board_options(lanes[lane], format), job->flip[lane]);
    }
}

PF_INLINE void store_link(const struct pf_lvds_format *format, const vec lanes[4],
                          uint8_t *const outs[], size_t clock) {
    if (format->layout == PF_LAYOUT_PER_LANE) {
        UNROLLED for (size_t lane = 0; lane < format->lanes; lane++) {
            vec_store(outs[lane] + clock, lanes[lane]);
        }
    } else if (format->lanes == 3) {
        vec_store3(outs[0] + 3 * clock, lanes);
    } else {
        vec_store4(outs[0] + 4 * clock, lanes);
    }
}

PF_INLINE bool splits_links(const struct pf_lvds_format *format) {
    return format->links == 2 && format->layout != PF_LAYOUT_INTERLEAVED;
}

/* One link, or two in one buffer. */
PF_INLINE void pack_joined(struct lvds_job *job, uint8_t *const outs[]) {
    for (size_t x = 0; x < job->reader.width; x = next_block(x, job->reader.width)) {
        vec lanes[4];
        lvds_lanes(job, x, lanes);
        store_link(&job->format, lanes, outs, x);
    }
}

/* Two links in buffers of their own. */
PF_INLINE void pack_split(struct lvds_job *job, uint8_t *const outs[]) {
    const struct pf_lvds_format *format = &job->format;
    const size_t clocks = job->reader.width / 2;
    const size_t link_buffers = format->layout == PF_LAYOUT_PER_LANE ? format->lanes : 1;

    for (size_t clock = 0; clock < clocks; clock = next_block(clock, clocks)) {
        /* They start as two blocks of pixels, and are unzipped into the links. */
        vec link0[4];
        vec link1[4];
        lvds_lanes(job, 2 * clock, link0);
        lvds_lanes(job, 2 * clock + VEC, link1);

        UNROLLED for (size_t lane = 0; lane < format->lanes; lane++) {
            vec links[2];
            vec_unzip(link0[lane], link1[lane], links);
            link0[lane] = links[0];
            link1[lane] = links[1];
        }

        store_link(format, link0, outs, clock);
        store_link(format, link1, outs + link_buffers, clock);
    }
}

/* A plane's even bytes are link 0's. */
PF_INLINE vec flips_of_lane(const struct pf_lvds_format *format, size_t lane) {
    vec pairs[2];
    vec_zip(vec_splat(format->flip[0][lane]), vec_splat(format->flip[format->links - 1][lane]),
            pairs);
    return pairs[0];
}

PF_INLINE void job_init(struct lvds_job *job, const struct pf_row *row,
                        const struct pf_lvds_format *format, struct tile_row *tile) {
    reader_init(&job->reader, row, tile);
    job->reader.reversed = row->blue_first != format->swap_red_blue;

    UNROLLED for (size_t lane = 0; lane < 4; lane++) {
        job->flip[lane] = flips_of_lane(format, lane);
    }
}

PF_INLINE void pack_by_layout(struct lvds_job *job, const struct pf_lvds_format *format,
                              uint8_t *const outs[]) {
    if (splits_links(format)) {
        pack_split(job, outs);
    } else {
        pack_joined(job, outs);
    }
}

/* Any format. It stays out of line, so that its loops do not crowd those of the usual cases. */
__attribute__((noinline)) static void lvds_with_options(const struct pf_row *row,
                                                        const struct pf_lvds_format *format,
                                                        uint8_t *const outs[]) {
    struct tile_row tile;
    struct lvds_job job;
    job_init(&job, row, format, &tile);
    job.format = *format;

    /* Setting the lanes again makes them a constant in each branch. */
    if (format->lanes == 4) {
        job.format.lanes = 4;
        job.reader.gain = KEEP_EIGHT_BITS;
        pack_by_layout(&job, format, outs);
    } else {
        job.format.lanes = 3;
        pack_by_layout(&job, format, outs);
    }
}

/* The usual cases get loops of their own, with every option a constant. */
PF_INLINE void pack_plain(const struct pf_row *row, const struct pf_lvds_format *format,
                          size_t pixel_size, bool reversed, uint32_t gain, uint8_t *out) {
#ifdef HAS_INTERLEAVED_LVDS
    if (vec_can_load_rgb(pixel_size, reversed)) {
        pack_interleaved(row, format, pixel_size, reversed, gain, out);
        return;
    }
#endif

    struct tile_row tile;
    struct lvds_job job;
    job_init(&job, row, format, &tile);

    job.reader.pixel_size = pixel_size;
    job.reader.reversed = reversed;
    job.reader.gain = gain;
    job.format = (struct pf_lvds_format){.lanes = 3, .layout = PF_LAYOUT_INTERLEAVED};
    pack_joined(&job, &out);
}

PF_INLINE void pack_plain_by_size(const struct pf_row *row, const struct pf_lvds_format *format,
                                  bool reversed, uint32_t gain, uint8_t *out) {
    if (row->pixel_size == 3) {
        pack_plain(row, format, 3, reversed, gain, out);
    } else {
        pack_plain(row, format, 4, reversed, gain, out);
    }
}

PF_INLINE void pack_plain_by_format(const struct pf_row *row, const struct pf_lvds_format *format,
                                    uint32_t gain, uint8_t *out) {
    if (row->blue_first != format->swap_red_blue) {
        pack_plain_by_size(row, format, true, gain, out);
    } else {
        pack_plain_by_size(row, format, false, gain, out);
    }
}

/* Ready codes in R, G, B order, which is how the deep dither leaves them. */
PF_INLINE bool is_plain_span(const struct pf_row *row, const struct pf_lvds_format *format) {
    return pf_lvds_is_plain(format) && row->gain == PF_GAIN_CODES && row->pixel_size == 3 &&
           row->blue_first == format->swap_red_blue;
}

static void vector_lvds(const struct pf_row *row, const struct pf_lvds_format *format,
                        uint8_t *const outs[]) {
    const size_t block = splits_links(format) ? 2 * VEC : VEC;

    if (row->width < block) {
        pf_portable_lvds(row, format, outs);
    } else if (is_plain_span(row, format)) {
        pack_plain(row, format, 3, false, PF_GAIN_CODES, outs[0]);
    } else if (!pf_lvds_is_plain(format) || row->gain == PF_GAIN_CODES) {
        lvds_with_options(row, format, outs);
    } else if (row->gain == PF_GAIN_QUARTER) {
        pack_plain_by_format(row, format, PF_GAIN_QUARTER, outs[0]);
    } else {
        pack_plain_by_format(row, format, PF_GAIN_FULL_RANGE, outs[0]);
    }
}

#endif
