/* Small configurations, and streams packed from them in memory. */
#ifndef SUPPORT_STREAMS_H
#define SUPPORT_STREAMS_H

#include "support/testing.h"

#include <packframe/packframe.h>

#define assert_bad_argument(call) assert_int_equal((call), PF_ERROR_ARGUMENT)

#define SMALL_MODELINE "--modeline '50 96 104 112 160 12 14 16 19 -hsync -vsync'"
#define SMALL_LVDS SMALL_MODELINE " --link lvds-dual --mapping jeida-18"
#define SMALL_24 SMALL_MODELINE " --link lvds --mapping vesa-24"
#define SMALL_EDP SMALL_MODELINE " --lanes 2 --link-rate hbr"

/* That modeline's timing; eDP gets HBR and the stage `framed`. */
pf_config small_lvds(pf_link link);
pf_config small_edp(uint32_t lanes);

struct packer {
    pf_packer *packer;
    pf_sizes sizes;
    void *workspace;
};

/* Its workspace is exactly as large as the library asks, and unaligned. */
struct packer make_packer(const pf_config *config);

/* Seeded noise in the config's size and format. */
uint8_t *noise_picture(const pf_config *config, uint64_t seed);
ptrdiff_t row_size(const pf_config *config);

struct stream {
    uint8_t *bytes;
    size_t size;
    size_t lanes;
};

/* Interleaved, and ended with pf_pack_end. */
struct stream pack_frames(const pf_config *config, const uint8_t *pixels, uint32_t frames);

/* The same, of one picture of noise. */
struct stream pack_noise(const pf_config *config, uint32_t frames);

/* eDP words. */
uint32_t symbol_at(const struct stream *stream, size_t time, size_t lane);
void set_symbol(struct stream *stream, size_t time, size_t lane, uint32_t symbol);
void set_on_all_lanes(struct stream *stream, size_t time, uint32_t symbol);
size_t symbol_times(const struct stream *stream);

/* Makes one lane later by `delay` symbols. It opens with zeros, and loses its end. */
void delay_lane(struct stream *stream, size_t lane, size_t delay);

/* The time of the n-th `symbol` on lane 0, counting from 0. */
size_t find_symbol(const struct stream *stream, uint32_t symbol, size_t n);

/* What the dither stage alone makes of a picture, as deep_code_at reads it. The caller frees. */
uint8_t *dithered_picture(const pf_config *config, const uint8_t *pixels, uint32_t frame);

/* Subpixel `index`, counting R, G, B, of what pf_dither writes for codes of so many bits. */
static inline uint32_t deep_code_at(const uint8_t *codes, uint32_t bits, size_t index) {
    if (bits != 10) {
        return codes[index];
    }

    const uint8_t *bytes = codes + index / 3 * 4;
    const uint32_t word = (uint32_t)(bytes[0] | bytes[1] << 8 | bytes[2] << 16) | (uint32_t)bytes[3]
                                                                                      << 24;
    return word >> 10 * (2 - index % 3) & 0x3FF;
}

#endif
