/* Everything that decides the bits of a stream. */
#ifndef PACKFRAME_CONFIG_H
#define PACKFRAME_CONFIG_H

#include "base.h"
#include "dither.h"
#include "isa.h"
#include "pixels.h"
#include "timing.h"

PF_BEGIN_DECLS

typedef enum pf_link {
    PF_LINK_LVDS = 0,
    PF_LINK_LVDS_DUAL, /* link 0 carries x = 0, 2, 4...; link 1 the rest */
    PF_LINK_EDP
} pf_link;

/* An LVDS word is one byte: slot 0, first on the wire, in bit 6. An eDP word is 16 bits,
 * little-endian. */
typedef enum pf_layout {
    PF_LAYOUT_INTERLEAVED = 0, /* one buffer; each clock holds link 0's lanes, then link 1's */
    PF_LAYOUT_PER_LINK,        /* one buffer per link, its lanes interleaved; eDP is one link */
    PF_LAYOUT_PER_LANE         /* one buffer per lane: link 0's, then link 1's */
} pf_layout;

/* Start from pf_config_init or pf_config_for_panel. Members of the other link are ignored. */
typedef struct pf_config {
    uint32_t size;
    pf_timing timing;
    uint32_t link;   /* pf_link */
    uint32_t layout; /* pf_layout */
    uint32_t isa;    /* pf_isa */

    uint32_t pixel_format; /* pf_pixel_format */
    uint32_t source_bits; /* in each byte of a PF_BYTES_ format: 8, or 6 to pack ready codes without
                             dither; above 63 counts as 63. Other formats have their own depth */
    uint32_t dither;      /* pf_dither_mode; unused where source and link have the same depth */
    uint32_t first_frame; /* the dither's frame number at the start of the stream */
    const pf_dither_table *dither_table; /* if not NULL, takes the place of `dither` */

    uint32_t lvds_mapping;  /* pf_lvds_mapping */
    uint32_t lvds_flags;    /* PF_LVDS_SWAP_LINKS... */
    uint32_t lvds_inverted; /* PF_LVDS_LANE_BIT of each pair whose P and N are swapped */

    uint32_t edp_lanes;     /* 1, 2 or 4 */
    uint32_t edp_rate_mbps; /* per lane: PF_EDP_RBR... */
    uint32_t edp_bpc;       /* 6, 8 or 10 */
    uint32_t edp_tu;        /* symbols per transfer unit, 32 to 64 */
    uint32_t edp_stage;     /* pf_edp_stage */
    uint32_t edp_flags;     /* PF_EDP_DEFAULT_FRAMING... */
    uint32_t edp_nvid;      /* below 2^24; 0 for 0x8000, or the exact ratio if synchronous */

    const pf_lut *lut; /* if not NULL, maps an 8-bit source ahead of the dither */

    uint32_t word_bits;  /* N, to regroup each lane into N-bit words; 0 for the link's own */
    uint32_t word_flags; /* PF_WORDS_MSB_FIRST...; words.h has both */

    /* An eDP board's wiring. A connector lane is a column of the stream, or a buffer. */
    uint32_t edp_inverted;   /* bit n: connector lane n has P and N swapped; stage 10b only */
    uint32_t edp_lane_order; /* PF_EDP_LANE_ORDER; 0 if connector lane n carries lane n */
} pf_config;

/* What pf_config_init calls, for bindings that cannot use an inline function. */
PF_API pf_status pf_config_init_sized(pf_config *config, size_t size);

/* Sets the defaults: one jeida-18 link, interleaved, PF_BYTES_RGB, PF_DITHER_FINE; for eDP, 6 bpc,
 * TU 64, enhanced framing, 10-bit words. The timing, edp_lanes and edp_rate_mbps are left zero. */
static inline pf_status pf_config_init(pf_config *config) {
    return pf_config_init_sized(config, sizeof *config);
}

/* PF_OK if a packer can be made from `config` here, else the first thing wrong with it. */
PF_API pf_status pf_config_check(const pf_config *config);

/* Bits per colour on the link of a valid `config`: 6, 8 or 10. */
PF_API uint32_t pf_config_link_bits(const pf_config *config);

/* The dither table that `config` uses: NULL where nothing is dithered (a source of the link's own
 * depth, with no LUT) or the mode is not built. */
PF_API const pf_dither_table *pf_config_dither_table(const pf_config *config);

/* "lvds", "lvds-dual", "edp"; NULL past the last, so a loop from 0 lists them. */
PF_API const char *pf_link_name(pf_link link);

PF_END_DECLS

#endif
