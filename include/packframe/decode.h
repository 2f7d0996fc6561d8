/* The receiving side. A decoder takes an interleaved stream in pieces of any size, recovers the
 * picture wherever a tolerant panel would, and names each rule that the stream breaks. Its memory
 * is fixed and its time linear in the input. */
#ifndef PACKFRAME_DECODE_H
#define PACKFRAME_DECODE_H

#include "base.h"
#include "config.h"

PF_BEGIN_DECLS

typedef enum pf_rule {
    PF_RULE_WORD = 0,    /* an undefined word, or one with bits beyond its width */
    PF_RULE_TIMING,      /* a line or frame unlike the others, or unlike the configuration */
    PF_RULE_LINKS,       /* LVDS: the two links are out of step */
    PF_RULE_BLANKING,    /* LVDS: colour bits in blanking, or the reserved slot set */
    PF_RULE_SYNC,        /* LVDS: VS apart from HS's leading edge, or a sync inside DE */
    PF_RULE_CODE,        /* no such 8b/10b code */
    PF_RULE_DISPARITY,   /* a code of the wrong running disparity */
    PF_RULE_SKEW,        /* lane n does not lag by 2n symbols */
    PF_RULE_CONTROL,     /* a control symbol out of place, or not on every lane */
    PF_RULE_SR_SPACING,  /* SR is not every 512th BS */
    PF_RULE_SCRAMBLER,   /* the key is neither seed's, or does not run on */
    PF_RULE_VB_ID,       /* VB-ID, Mvid or Maud after a BS */
    PF_RULE_DUMMY,       /* a dummy or stuffing symbol that is not 0 */
    PF_RULE_MSA,         /* missing, repeated, malformed, or unlike the real raster */
    PF_RULE_TU_SHAPE,    /* a transfer unit's size or stuffing */
    PF_RULE_TU_FILL,     /* valid symbols more than one from their mean */
    PF_RULE_PADDING,     /* spare bits or missing pixels that are not 0 */
    PF_RULE_LINE_LENGTH, /* a BS that is not in its place */
    PF_RULE_DRIFT,       /* lines that gain or lose on the pixel clock */
    PF_RULE_PATTERN      /* a training or test pattern with wrong symbols, or not on every lane */
} pf_rule;

/* "word", "timing"...; NULL past the last rule, so a loop from 0 lists them. */
PF_API const char *pf_rule_name(pf_rule rule);

/* pf_fault.flags. */
#define PF_FAULT_NOTE 0x1U /* legal or harmless, but unlike what we send */

/* Callbacks get the next three structs; they and what they point to last for that call only. In
 * release 1.0 they ended before `offset` (a row) or `flags`; `size` tells. */
typedef struct pf_fault {
    uint32_t size;
    uint32_t rule;            /* pf_rule */
    uint64_t offset;          /* in clocks or symbol times from the start of the stream */
    uint64_t found, expected; /* equal if `text` says it all */
    const char *text;
    uint32_t frame, line; /* line 0 opens vertical sync, once the stream has shown where that is */
    int32_t lane;         /* the column of the stream, or -1 */
    uint64_t flags;
} pf_fault;

/* pf_decoded_row.flags. `width` counts the pixels that were captured. With both flags, their place
 * in the row is unknown. Without PF_DECODE_CUT_ROWS the only such row is a last one, cut at its
 * end, when nothing has told how wide a row is. */
#define PF_ROW_CUT_AT_START 0x1U /* the pixels are the row's last ones */
#define PF_ROW_CUT_AT_END 0x2U   /* the pixels are the row's first ones */

typedef struct pf_decoded_row {
    uint32_t size;
    uint32_t y; /* rows of this picture that were delivered before, cut ones included */
    uint32_t width;
    uint32_t bits;      /* 6 or 8; or 10, only with PF_DECODE_DEEP */
    const uint8_t *rgb; /* R, G, B values of that many bits; of 10, the top 8 */
    uint64_t offset;    /* LVDS: the clock of the first pixel. eDP: of the line's first symbol */
    uint32_t flags;
    const uint16_t *deep_rgb; /* R, G, B values of 10 bits; NULL at the other depths */
} pf_decoded_row;

/* pf_decoded_picture.flags. */
#define PF_PICTURE_SAW_TOP 0x1U    /* vertical blanking came first, so y = 0 is the top row */
#define PF_PICTURE_SAW_BOTTOM 0x2U /* vertical blanking followed the last row */

typedef struct pf_decoded_picture {
    uint32_t size;
    uint32_t height; /* rows delivered, cut ones included */
    uint32_t whole;  /* 0 if the capture began or ended inside it */
    uint32_t flags;
} pf_decoded_picture;

/* pf_decoder_setup.flags. */
#define PF_DECODE_FORCE_DEPTH 0x1U /* edp_bpc overrules the MSA */
#define PF_DECODE_CUT_ROWS 0x2U    /* also deliver the rows that the capture's ends cut */
/* The caller takes rows of 10 bits, for a larger workspace; an edp_bpc of 10 says so too. Without
 * it, no depth above 8 is ever told. An MSA that states more bits than the caller takes, as 12 and
 * 16 always are, breaks PF_RULE_MSA, and the rows have the top bits. */
#define PF_DECODE_DEEP 0x4U

typedef struct pf_decoder_setup {
    uint32_t size; /* sizeof(pf_decoder_setup) */
    uint32_t flags;
    uint32_t lvds_lanes;       /* per link, in the stream: 3 or 4; 0 for the mapping's own */
    uint32_t edp_line_symbols; /* the longest line to hold; 0 for PF_EDP_MAX_LINE_SYMBOLS */
    void *context;
    /* Any may be NULL. A picture comes after its rows. They must not call back into the decoder,
     * but for pf_decoder_get_facts. */
    void (*on_row)(void *context, const pf_decoded_row *row);
    void (*on_picture)(void *context, const pf_decoded_picture *picture);
    void (*on_fault)(void *context, const pf_fault *fault);
} pf_decoder_setup;

/* pf_stream_facts.flags. */
#define PF_FOUND_MSA 0x01U
#define PF_FOUND_ENHANCED_FRAMING 0x02U
#define PF_FOUND_SCRAMBLING 0x04U
#define PF_FOUND_SYNCHRONOUS 0x08U
#define PF_FOUND_TRAINING 0x10U
#define PF_FOUND_IDLE 0x20U
/* LVDS: the sync has never moved, although the capture spans a place where it should: a whole
 * blanking interval, or an edge of the configuration's timing. A DE-only stream has both. */
#define PF_FOUND_DEAD_HS 0x40U
#define PF_FOUND_DEAD_VS 0x80U
/* eDP: which patterns the training had. These are set once that training has ended. */
#define PF_FOUND_TPS1 0x100U
#define PF_FOUND_TPS2 0x200U
#define PF_FOUND_TPS3 0x400U
#define PF_FOUND_TPS4 0x800U
/* eDP: the whole capture is this raw pattern, at any bit offset, and has 32 symbol times or more.
 * Set by pf_decode_end. Raw bits break no rule but PF_RULE_PATTERN. */
#define PF_FOUND_PRBS7 0x1000U
#define PF_FOUND_80_BIT 0x2000U

/* pf_stream_facts.shown and .suggested: the figures of a timing. */
#define PF_SHOWN_HACTIVE 0x001U
#define PF_SHOWN_HTOTAL 0x002U
#define PF_SHOWN_HFRONT 0x004U
#define PF_SHOWN_HSYNC 0x008U
#define PF_SHOWN_HBACK 0x010U
#define PF_SHOWN_HPOLARITY 0x020U
#define PF_SHOWN_VACTIVE 0x040U
#define PF_SHOWN_VTOTAL 0x080U
#define PF_SHOWN_VFRONT 0x100U
#define PF_SHOWN_VSYNC 0x200U
#define PF_SHOWN_VBACK 0x400U
#define PF_SHOWN_VPOLARITY 0x800U
#define PF_SHOWN_EDP_FRAMING 0x1000U /* PF_FOUND_ENHANCED_FRAMING, be it set or clear */

/* What the stream has shown so far; 0 where it has not. A figure of `timing` that is neither in
 * `shown` nor in `suggested` only stands in, and says nothing about the stream. */
typedef struct pf_stream_facts {
    uint32_t size; /* set to sizeof(pf_stream_facts) before the call */
    uint32_t flags;
    /* From DE, HS and VS, or from the MSA. With no sync pulse, all blanking counts as front porch.
     * No stream tells its pixel clock. */
    pf_timing timing;
    /* Per colour. With PF_DECODE_DEEP an MSA may make it 10, 12 or 16. eDP with no MSA and no
     * edp_bpc: the depth that looks smoothest. */
    uint32_t bits;
    uint32_t edp_tu, edp_seed, edp_mvid, edp_nvid;
    int32_t edp_skew[4]; /* symbols by which each lane lags lane 0, with the board's order undone */

    uint32_t shown; /* the figures that the stream proves; pf_timing_htotal gives a shown total */
    /* The figures that hold if the capture is exactly one frame, as it appears to be. Set by
     * pf_decode_end; never together with `shown`, or against the configuration's total. */
    uint32_t suggested;

    /* With PF_FOUND_80_BIT: each lane's bits, from any place in the period, bit 0 first. */
    uint8_t edp_80_bits[4][10];
} pf_stream_facts;

/* Lives in the caller's workspace, and needs no clean-up. It cannot be moved or copied. */
typedef struct pf_decoder pf_decoder;

/* A decoder needs of `config` only link; lvds_mapping, lvds_flags and lvds_inverted; edp_lanes,
 * edp_inverted, edp_lane_order, and whether edp_stage is 10b. The timing, edp_bpc and edp_rate_mbps
 * may be 0; if set, they stand in until the stream shows its own, and with a clock and a rate drift
 * is checked exactly. Both calls fail with PF_ERROR_ARGUMENT (for an unknown flag, pair or stage
 * too), _STRUCT_SIZE, _EDP_LANES, _DEPTH or _TIMING_RANGE; and as pf_config_check does for an eDP
 * board's wiring; the second also with _WORKSPACE. */
PF_API pf_status pf_decoder_workspace_size(const pf_config *config, const pf_decoder_setup *setup,
                                           size_t *size);
PF_API pf_status pf_decoder_init(pf_decoder **decoder, const pf_config *config,
                                 const pf_decoder_setup *setup, void *workspace,
                                 size_t workspace_size);

/* Takes the next `size` bytes. A word with its top bit set is undefined, as a simulator's x is. A
 * broken stream is no error: see on_fault. Fails with PF_ERROR_ORDER after pf_decode_end. */
PF_API pf_status pf_decode(pf_decoder *decoder, const void *stream, size_t size);

/* Delivers what is still held. Fails with PF_ERROR_ORDER the second time. */
PF_API pf_status pf_decode_end(pf_decoder *decoder);

PF_API pf_status pf_decoder_get_facts(const pf_decoder *decoder, pf_stream_facts *facts);

PF_END_DECLS

#endif
