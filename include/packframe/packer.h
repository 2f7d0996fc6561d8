/* The whole pipeline: pixels in, link symbols out, a frame or a line at a time.
 *
 * A frame is the whole raster and opens at the first line of vertical sync. `capacity` and
 * `*written` count bytes of each output buffer; `written` may be NULL, and gets 0 on failure. Too
 * small a capacity gives PF_ERROR_CAPACITY. With the options of words.h, a call writes the
 * words that it completes, and the packer carries the rest. */
#ifndef PACKFRAME_PACKER_H
#define PACKFRAME_PACKER_H

#include "base.h"
#include "config.h"

PF_BEGIN_DECLS

#define PF_MAX_BUFFERS 8U /* with clock lanes, PF_WORDS_MAX_LANES */

/* Lives in the caller's workspace, and needs no clean-up. It cannot be moved or copied. */
typedef struct pf_packer pf_packer;

/* What a configuration needs. eDP lines and frames vary by one symbol time, and regrouped ones
 * by a word; these are the longest. */
typedef struct pf_sizes {
    uint32_t size;       /* set to sizeof(pf_sizes) before the call */
    uint32_t buffers;    /* output buffers in the configured layout */
    uint32_t lanes;      /* of all links, with any clock lanes that PF_WORDS_CLOCK_LANE adds */
    uint32_t word_bytes; /* 1 for LVDS and 2 for eDP, unless pf_config.word_bits is set */
    uint32_t workspace_bytes;
    uint32_t line_bytes;  /* of each buffer */
    uint64_t frame_bytes; /* of each buffer; may exceed SIZE_MAX on a 32-bit CPU */
} pf_sizes;

/* Fails as pf_config_check does. lvds.h, edp.h and words.h have bounds for static buffers. */
PF_API pf_status pf_get_sizes(const pf_config *config, pf_sizes *sizes);

/* Makes a packer at the start of a stream. `config` is copied. Fails as pf_config_check does, or
 * with PF_ERROR_WORKSPACE. */
PF_API pf_status pf_packer_init(pf_packer **packer, const pf_config *config, void *workspace,
                                size_t workspace_size);

/* The tier in use, never PF_ISA_AUTO. `packer` must not be NULL, here and in the next three. */
PF_API pf_isa pf_packer_isa(const pf_packer *packer);

/* The dither's frame number, which wraps, and the raster line that come next. */
PF_API uint32_t pf_packer_frame(const pf_packer *packer);
PF_API uint32_t pf_packer_line(const pf_packer *packer);

/* The picture row that the next line shows, or -1 if that line is blank. */
PF_API int32_t pf_packer_row(const pf_packer *packer);

/* Packs the next frame from vactive rows of hactive pixels, `stride` bytes apart; `pixels` is the
 * top row, and a negative stride reads a bottom-up picture. Fails with PF_ERROR_STRIDE, with
 * PF_ERROR_ORDER part-way through a frame or an eDP pattern's period, and with PF_ERROR_LAYOUT if
 * the layout has more than one buffer. */
PF_API pf_status pf_pack_frame(pf_packer *packer, const void *pixels, ptrdiff_t stride, void *out,
                               size_t capacity, size_t *written);

/* Packs the next line from the hactive pixels of row pf_packer_row; a blank line ignores `row`,
 * which may then be NULL. Fails with PF_ERROR_ORDER part-way through an eDP pattern's period, and
 * with PF_ERROR_LAYOUT if the layout has more than one buffer. */
PF_API pf_status pf_pack_line(pf_packer *packer, const void *row, void *out, size_t capacity,
                              size_t *written);

/* The same for any layout: `outs`, here and below, holds pf_sizes.buffers pointers. */
PF_API pf_status pf_pack_frame_split(pf_packer *packer, const void *pixels, ptrdiff_t stride,
                                     void *const outs[], size_t capacity, size_t *written);
PF_API pf_status pf_pack_line_split(pf_packer *packer, const void *row, void *const outs[],
                                    size_t capacity, size_t *written);

/* Packs `line_count` raster lines of any frame, to the start of `outs`, without moving the packer:
 * threads may share one packer and take a strip each. `pixels` is the top row of the whole picture.
 * An eDP line depends on the one before, so eDP gives PF_ERROR_LINK. The options of
 * words.h give PF_ERROR_WORD_BITS: pack the strips without them, and pass those to pf_regroup. */
PF_API pf_status pf_pack_lvds_strip(const pf_packer *packer, uint32_t frame, uint32_t first_line,
                                    uint32_t line_count, const void *pixels, ptrdiff_t stride,
                                    void *const outs[], size_t capacity, size_t *written);

/* These change a packer between frames, and leave the link as it is: eDP's disparity, scrambler and
 * count of BS run on. Part-way through a frame, or after pf_pack_end, they give PF_ERROR_ORDER.
 *
 * The first two set the members of pf_config that have these names, and fail as pf_config_check
 * would with them. No LUT is NULL. */
PF_API pf_status pf_packer_set_dither(pf_packer *packer, pf_dither_mode dither,
                                      const pf_dither_table *dither_table);
PF_API pf_status pf_packer_set_lut(pf_packer *packer, const pf_lut *lut);

/* The dither's number for the next frame. */
PF_API pf_status pf_packer_set_frame(pf_packer *packer, uint32_t frame);

typedef enum pf_edp_pattern {
    PF_EDP_TPS1 = 0, /* D10.2, which is a test pattern too; a period of one symbol */
    PF_EDP_TPS2,
    PF_EDP_IDLE,
    PF_EDP_TPS3, /* this and the next rest on one source: see docs/wire.md */
    PF_EDP_TPS4, /* scrambled from the seed FFFF, with PF_EDP_ASSR too */

    /* Raw patterns: bits with no scrambler, skew or 8b/10b, ten to a symbol time. */
    PF_EDP_PRBS7,
    PF_EDP_80_BIT
} pf_edp_pattern;

/* In symbol times. */
#define PF_EDP_TPS2_PERIOD 10U
#define PF_EDP_TPS3_PERIOD 34U
#define PF_EDP_TPS4_PERIOD 252U
#define PF_EDP_PRBS7_PERIOD 127U
#define PF_EDP_80_BIT_PERIOD 8U
#define PF_EDP_IDLE_PERIOD 8192U
#define PF_EDP_IDLE_PERIODS_BEFORE_VIDEO 5U

#define PF_EDP_80_BIT_SIZE 10U /* bytes */

/* Sends `symbols` symbol times of a pattern, ahead of the video or between frames. A period may be
 * spread over several calls. Skewed lanes first send what they still hold, so no pixel is lost.
 *
 * Idle keeps the scrambler, the disparity and the count of BS running. Any other pattern starts the
 * link afresh: training begins at negative disparity on each lane, and the next BS is an SR.
 *
 * Fails with PF_ERROR_LINK on LVDS, with PF_ERROR_EDP_STAGE for a raw pattern at a stage other than
 * 10b, and with PF_ERROR_ORDER part-way through a frame or another pattern's period. */
PF_API pf_status pf_pack_edp_pattern(pf_packer *packer, pf_edp_pattern pattern, size_t symbols,
                                     void *const outs[], size_t capacity, size_t *written);

/* Sets the bits of PF_EDP_80_BIT, which are copied. Bit 0 of bits[0] is first on the wire. NULL
 * gives the default, five zeros and five ones repeated. Fails with PF_ERROR_LINK on LVDS, and with
 * PF_ERROR_ORDER part-way through a period of that pattern. */
PF_API pf_status pf_packer_set_edp_80_bits(pf_packer *packer,
                                           const uint8_t bits[PF_EDP_80_BIT_SIZE]);

/* Ends a finite stream after a whole frame. If skewed eDP lanes still hold pixels, which takes a
 * vertical front porch of zero, it writes up to 2 x (lanes - 1) more symbol times. With
 * pf_config.word_bits it writes any unfinished word, padded with zeros. A line's capacity is
 * enough. Part-way through a frame it gives PF_ERROR_ORDER, as does any packing that would move the
 * packer on afterwards. */
PF_API pf_status pf_pack_end(pf_packer *packer, void *const outs[], size_t capacity,
                             size_t *written);

PF_END_DECLS

#endif
