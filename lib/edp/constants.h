/* Figures of the main link that sender and receiver share. docs/glossary.md explains the terms. */
#ifndef PF_EDP_CONSTANTS_H
#define PF_EDP_CONSTANTS_H

#include <packframe/edp.h>

/* A stream's word holds a symbol (a byte and its K flag) or that symbol's 8b/10b code. */
#define PF_EDP_SYMBOL_BITS 9U
#define PF_EDP_SYMBOL_MASK 0x1FFU
#define PF_EDP_CODE_BITS 10U
#define PF_EDP_CODE_MASK 0x3FFU
#define PF_EDP_WORD_BYTES 2U

/* The data symbols of the training patterns. */
#define PF_EDP_D10_2 0x4AU
#define PF_EDP_D11_6 0xCBU
#define PF_EDP_D30_3 0x7EU

#define PF_EDP_TPS4_HEAD 4U /* K28.0 K28.5 K28.5 K28.0, which scrambled zeros follow */

#define PF_EDP_SKEW 2U /* symbols by which each lane lags the one before */
#define PF_EDP_MAX_LAG ((size_t)PF_EDP_SKEW * (PF_EDP_MAX_LANES - 1))
#define PF_EDP_BS_BETWEEN_RESETS 512U
#define PF_EDP_ENHANCED_BS_SYMBOLS 4U /* BS BF BF BS */

#define PF_EDP_KNOWN_FLAGS (PF_EDP_DEFAULT_FRAMING | PF_EDP_ASSR | PF_EDP_SYNCHRONOUS)

#define PF_EDP_MIN_TU 32U
#define PF_EDP_MAX_TU 64U

/* After each BS the lanes send four copies of these three symbols between them. */
#define PF_EDP_VB_ID_COPIES 4U
enum pf_edp_copy_field {
    PF_EDP_FIELD_VB_ID,
    PF_EDP_FIELD_MVID, /* its low byte */
    PF_EDP_FIELD_MAUD,
    PF_EDP_COPY_SYMBOLS
};

/* An asynchronous source measures Mvid, which may then be this far from the true ratio, and so
 * twice as far from another reading. */
#define PF_EDP_MVID_JITTER 2U
#define PF_EDP_MVID_SPREAD (2 * PF_EDP_MVID_JITTER)

#define PF_VB_ID_VERTICAL_BLANKING 0x01U
#define PF_VB_ID_NO_VIDEO 0x08U
#define PF_VB_ID_AUDIO_MUTE 0x10U
#define PF_VB_ID_KNOWN_BITS (PF_VB_ID_VERTICAL_BLANKING | PF_VB_ID_NO_VIDEO | PF_VB_ID_AUDIO_MUTE)

/* The MSA is four groups, dealt to the lanes in turn, between SS SS and SE. */
#define PF_EDP_MSA_GROUPS 4U
#define PF_EDP_MSA_GROUP_SIZE 9U
#define PF_EDP_MSA_DELIMITERS 3U
#define PF_MSA_SYNC_NEGATIVE 0x8000U /* beside a sync's width */
#define PF_MISC0_SYNCHRONOUS 0x01U
#define PF_MISC0_DEPTH_SHIFT 5U /* bits 7:5 count from 6 bits per colour, in steps of 2 */

static inline bool pf_edp_is_lane_count(uint32_t lanes) {
    return lanes == 1 || lanes == 2 || lanes == 4;
}

static inline bool pf_edp_is_depth(uint32_t bits_per_colour) {
    return bits_per_colour == 6 || bits_per_colour == 8 || bits_per_colour == 10;
}

/* Whether two low bytes of Mvid are at most `counts` apart, across the wrap from FF to 00 too. */
static inline bool pf_edp_mvids_are_near(uint32_t a, uint32_t b, uint32_t counts) {
    return ((a - b + counts) & 0xFF) <= 2 * counts;
}

/* A symbol takes ten bit times, so 1 Mb/s is 100 kHz. */
static inline uint32_t pf_edp_symbol_clock_khz(uint32_t rate_mbps) {
    return 100 * rate_mbps;
}

/* Symbols that the VB-ID copies take on each lane. */
static inline size_t pf_edp_copies_length(size_t lanes) {
    return PF_EDP_COPY_SYMBOLS * (PF_EDP_VB_ID_COPIES / lanes);
}

/* Symbols that the MSA's groups take on each lane. */
static inline size_t pf_edp_msa_length(size_t lanes) {
    return PF_EDP_MSA_GROUP_SIZE * (PF_EDP_MSA_GROUPS / lanes);
}

#endif
