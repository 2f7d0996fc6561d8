/* The eDP main link: single stream, 8b/10b. */
#ifndef PACKFRAME_EDP_H
#define PACKFRAME_EDP_H

#include "base.h"
#include "config.h"

PF_BEGIN_DECLS

/* pf_config.edp_rate_mbps. The symbol clock is a tenth of the rate. */
#define PF_EDP_RBR 1620U
#define PF_EDP_HBR 2700U
#define PF_EDP_HBR2 5400U
#define PF_EDP_HBR3 8100U

/* How far down the transmitter a stream is taken. */
typedef enum pf_edp_stage {
    PF_EDP_STAGE_10B = 0,   /* 10-bit codes, bit 0 first on the wire */
    PF_EDP_STAGE_SCRAMBLED, /* symbols, scrambled and skewed: for a transceiver with 8b/10b */
    PF_EDP_STAGE_FRAMED     /* symbols before scrambler and skew */
} pf_edp_stage;

/* pf_config.edp_flags. */
#define PF_EDP_DEFAULT_FRAMING 0x1U /* a lone BS, in place of enhanced framing's BS BF BF BS */
#define PF_EDP_ASSR 0x2U            /* the alternate scrambler seed */
#define PF_EDP_SYNCHRONOUS 0x4U     /* MISC0 declares a synchronous clock */

/* pf_config.edp_lane_order: the lanes of the link that connector lanes 0, 1, 2 and 3 carry, each
 * with its own pixels and skew. Give 0 for connector lanes that the link lacks, so that two swapped
 * lanes are PF_EDP_LANE_ORDER(1, 0, 0, 0). */
#define PF_EDP_LANE_ORDER(on_0, on_1, on_2, on_3)                                                  \
    ((uint32_t)(on_0) | (uint32_t)(on_1) << 4 | (uint32_t)(on_2) << 8 | (uint32_t)(on_3) << 12)

/* The lane of the link that connector lane 0 to 3 carries in that order. */
static inline uint32_t pf_edp_lane_on(uint32_t lane_order, uint32_t connector_lane) {
    return lane_order != 0 ? lane_order >> 4 * connector_lane & 0xFU : connector_lane;
}

/* A symbol is a byte, plus PF_EDP_K on a control symbol. */
#define PF_EDP_K 0x100U
#define PF_EDP_BS 0x1BCU /* K28.5, blanking start */
#define PF_EDP_BE 0x1FBU /* K27.7, blanking end */
#define PF_EDP_SR 0x11CU /* K28.0, scrambler reset */
#define PF_EDP_SS 0x15CU /* K28.2, secondary data start */
#define PF_EDP_SE 0x1FDU /* K29.7, secondary data end */
#define PF_EDP_FS 0x1FEU /* K30.7, fill start */
#define PF_EDP_FE 0x1F7U /* K23.7, fill end */
#define PF_EDP_BF 0x17CU /* K28.3, blanking fill */

#define PF_EDP_SEED 0xFFFFU
#define PF_EDP_SEED_ASSR 0xFFFEU

#define PF_EDP_MAX_LANES 4U
#define PF_EDP_MAX_LINE_SYMBOLS 0x100000U

/* Compile-time bounds: symbol times in the longest line, that line interleaved, and a packer's
 * workspace. */
#define PF_EDP_LINE_SYMBOLS(htotal, pixel_clock_khz, rate_mbps)                                    \
    ((size_t)(100ULL * (rate_mbps) * (htotal) / (pixel_clock_khz) + 1U))
#define PF_EDP_LINE_SIZE(lanes, line_symbols) ((size_t)2 * (lanes) * (line_symbols))
#define PF_EDP_WORKSPACE_SIZE(lanes, line_symbols)                                                 \
    (1024U + 2U * PF_EDP_LINE_SIZE(lanes, (line_symbols) < 512U ? 512U : (line_symbols)))

/* "10b", "scrambled", "framed"; NULL past the last, so a loop from 0 lists them. */
PF_API const char *pf_edp_stage_name(pf_edp_stage stage);

/* The link rates in Mb/s, ascending from index 0, eDP 1.4's included; 0 past the last. */
PF_API uint32_t pf_edp_link_rate(uint32_t index);

/* How a timing sits on a link. Symbol counts are for one lane. */
typedef struct pf_edp_budget {
    uint32_t size; /* set to sizeof(pf_edp_budget) before the call */
    uint32_t symbol_clock_khz;
    uint32_t needed_kbps;    /* pixel clock x bits per pixel */
    uint32_t available_kbps; /* all lanes, after 8b/10b */
    uint32_t mvid, nvid;
    uint32_t valid_numerator, valid_denominator; /* mean valid symbols per TU, in lowest terms */
    uint32_t line_symbols;     /* the shorter line; the carried fraction adds one to some */
    uint32_t pixel_symbols;    /* a line's pixels */
    uint32_t blanking_symbols; /* what the transfer units leave of the shorter line */
    uint32_t blanking_needed;  /* the BS sequence, the VB-ID copies and BE */
    uint32_t msa_line_needed;  /* the BS sequence, the VB-ID copies and the MSA */
} pf_edp_budget;

/* Works out the budget of an eDP `config`. It is filled in, for the caller's message, also when the
 * result is PF_ERROR_EDP_BANDWIDTH, _BLANKING, _MSA or _SLOW_CLOCK. An Nvid that makes Mvid 0, or
 * wider than 24 bits, gives PF_ERROR_ARGUMENT. */
PF_API pf_status pf_edp_get_budget(const pf_config *config, pf_edp_budget *budget);

/* Where edp_lanes or edp_rate_mbps is zero, fills in the link of least capacity that carries the
 * timing, fewer lanes first. It picks among RBR, HBR and HBR2, since the other rates need an
 * eDP 1.4 panel; for HBR3, set the rate and let it pick the lanes. If none fits, the result is that
 * of the largest link tried. */
PF_API pf_status pf_edp_choose_link(pf_config *config);

PF_END_DECLS

#endif
