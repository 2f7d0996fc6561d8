/* Words for hardware: each lane's wire bits, regrouped as a serialiser takes them.
 *
 * pf_config.word_bits is N: 1, 8, 16, 20, 32, 40 or 64, or 0 for the link's own words. A lane's
 * bits (LVDS: slot 0 first; eDP: bit 0 of a code first) fill N-bit words with no gaps, from bit 0
 * up. A word is ceil(N / 8) little-endian bytes, and lanes that share a buffer are interleaved by
 * word. Words run on across lines and frames; only the stream's last is padded, with zeros.
 *
 * At the eDP stages `scrambled` and `framed`, N is 16 or 32 and counts data bits: the first symbol
 * is in bits 7:0 and its K flag in bit N, so that a word has 18 or 36 bits.
 *
 * A packer whose configuration has these members gives such words itself. The calls here are the
 * stage alone, and its inverse. Both read only the link, its mapping, lanes, stage and inversion,
 * and `layout`, `isa`, `word_bits` and `word_flags`, so they need no timing. The
 * decoder, the probe and the finder take only the link's own words: where either member is set they
 * fail with PF_ERROR_WORD_BITS, so clear both, and give them what pf_ungroup writes. */
#ifndef PACKFRAME_WORDS_H
#define PACKFRAME_WORDS_H

#include "base.h"
#include "config.h"
#include "edp.h"
#include "lvds.h"

PF_BEGIN_DECLS

/* pf_config.word_flags. The first needs a word_bits: it puts the first bit in bit N - 1, or the
 * first symbol in the top byte and its K flag highest. The second is for LVDS, with or without a
 * word_bits: each link's clock is one more lane, after that link's data lanes. */
#define PF_WORDS_MSB_FIRST 0x1U
#define PF_WORDS_CLOCK_LANE 0x2U

/* Two links of four data lanes and a clock. With PF_WORDS_CLOCK_LANE this, not PF_MAX_BUFFERS,
 * bounds the buffers of PF_LAYOUT_PER_LANE. */
#define PF_WORDS_MAX_LANES 10U
#define PF_WORDS_MAX_WORD_BYTES 8U

/* Compile-time bounds on a buffer of `lanes` lanes, clock lanes included: what `clocks` clocks can
 * complete, whatever was carried, and also what the end of the stream needs. `word_bits` is 7 for
 * LVDS's own words. */
#define PF_WORDS_SIZE(lanes, clocks, bits_per_clock, word_bits, word_bytes)                        \
    ((size_t)(lanes) * (word_bytes) * ((size_t)(clocks) * (bits_per_clock) / (word_bits) + 1U))
#define PF_LVDS_WORDS_SIZE(lanes, clocks, word_bits)                                               \
    PF_WORDS_SIZE(lanes, clocks, 7U, word_bits, ((word_bits) + 7U) / 8U)
#define PF_EDP_WORDS_SIZE(lanes, symbols, word_bits)                                               \
    PF_WORDS_SIZE(lanes, symbols, 10U, word_bits, ((word_bits) + 7U) / 8U)
#define PF_EDP_SYMBOL_WORDS_SIZE(lanes, symbols, word_bits)                                        \
    PF_WORDS_SIZE(lanes, symbols, 8U, word_bits, (word_bits) / 8U + 1U)

/* A packer with either member set also keeps one line of the link's own words in its workspace. */
#define PF_WORDS_EXTRA_WORKSPACE(line_size) (1536U + (size_t)(line_size))
#define PF_LVDS_WORDS_WORKSPACE_SIZE(lanes_per_link, htotal)                                       \
    (PF_LVDS_WORKSPACE_SIZE + PF_WORDS_EXTRA_WORKSPACE(PF_LVDS_LINE_SIZE(lanes_per_link, htotal)))
#define PF_EDP_WORDS_WORKSPACE_SIZE(lanes, line_symbols)                                           \
    (PF_EDP_WORKSPACE_SIZE(lanes, line_symbols) +                                                  \
     PF_WORDS_EXTRA_WORKSPACE(PF_EDP_LINE_SIZE(lanes, line_symbols)))

/* The values of word_bits, ascending from index 0; 0 past the last. */
PF_API uint32_t pf_word_width(uint32_t index);

/* The words that a configuration gives. With neither member set they are the link's own. */
typedef struct pf_word_shape {
    uint32_t size;           /* set to sizeof(pf_word_shape) before the call */
    uint32_t buffers;        /* in the configured layout */
    uint32_t links;          /* 2 for dual LVDS, else 1 */
    uint32_t lanes;          /* per link, with its clock lane if there is one */
    uint32_t word_bits;      /* K flags included */
    uint32_t word_bytes;     /* little-endian */
    uint32_t data_bits;      /* word_bits without the K flags */
    uint32_t bits_per_clock; /* of the data bits: 7 for LVDS, 10 for codes and 8 for symbols */
} pf_word_shape;

/* Fails with PF_ERROR_WORD_BITS for a width that is not on offer, at all or at this stage, or for
 * PF_WORDS_MSB_FIRST without one; with PF_ERROR_LINK for a clock lane on eDP; and with
 * PF_ERROR_EDP_LANES, PF_ERROR_STRUCT_SIZE or PF_ERROR_ARGUMENT. */
PF_API pf_status pf_get_word_shape(const pf_config *config, pf_word_shape *shape);

/* Members are private. A copy carries on by itself. */
typedef struct pf_regrouper {
    const void *private_pointers[2];
    uint32_t private_words[60];
} pf_regrouper;

/* Starts a stream. Fails as pf_get_word_shape does, with PF_ERROR_WORD_BITS if `config` has neither
 * member set, or with PF_ERROR_ISA. */
PF_API pf_status pf_regrouper_init(pf_regrouper *regrouper, const pf_config *config);

/* The bytes that pf_regroup would write to each buffer for the next `clocks` clocks. `regrouper`
 * must not be NULL. */
PF_API uint64_t pf_regroup_size(const pf_regrouper *regrouper, size_t clocks);

/* Takes any number of clocks (eDP: symbol times), writes each word that they complete, and carries
 * the rest. `ins` holds the link's own words, as a packer without the two members writes them in
 * the same layout; bits above a word's 7, 9 or 10 are ignored. `outs` holds pf_word_shape.buffers
 * pointers. `capacity` and `*written` count bytes of each of those; `written` may be NULL, and gets
 * 0 on failure. Fails with PF_ERROR_CAPACITY, and after pf_regroup_end with PF_ERROR_ORDER. */
PF_API pf_status pf_regroup(pf_regrouper *regrouper, const void *const ins[], size_t clocks,
                            void *const outs[], size_t capacity, size_t *written);

/* Ends the stream: if bits are carried, writes one more word per lane, padded with zeros. */
PF_API pf_status pf_regroup_end(pf_regrouper *regrouper, void *const outs[], size_t capacity,
                                size_t *written);

/* The inverse. Members are private. A copy carries on by itself. */
typedef struct pf_ungrouper {
    uint64_t private_words[32];
} pf_ungrouper;

/* Starts at the first word of a stream. Fails as pf_regrouper_init does, but ignores `isa`. */
PF_API pf_status pf_ungrouper_init(pf_ungrouper *ungrouper, const pf_config *config);

/* The most clocks that pf_ungroup can give for the next `size` bytes of each buffer. `ungrouper`
 * must not be NULL. */
PF_API uint64_t pf_ungroup_clocks(const pf_ungrouper *ungrouper, size_t size);

/* The same at compile time, whatever was carried. The densest input is one lane of 7 bits a clock.
 */
#define PF_UNGROUP_MAX_CLOCKS(size) (((size_t)(size) + 16U) * 8U / 7U + 1U)

/* Takes the next `size` bytes of each of pf_word_shape.buffers buffers, cut anywhere, and writes
 * whole clocks of the link's own words, interleaved and without clock lanes, as the decoder takes
 * them. If there are clock lanes and `clock_words` is not NULL, it gets their 7-bit words, one byte
 * per link and clock. `capacity` and `*clocks` count clocks; a capacity below pf_ungroup_clocks
 * gives PF_ERROR_CAPACITY.
 *
 * Clocks that may be padding are held back until another word follows: see pf_ungroup_report. */
PF_API pf_status pf_ungroup(pf_ungrouper *ungrouper, const void *const ins[], size_t size,
                            void *out, uint8_t *clock_words, size_t capacity, size_t *clocks);

/* What an ungrouper has met, and what is left over if the stream ends here. */
typedef struct pf_ungroup_report {
    uint32_t size; /* set to sizeof(pf_ungroup_report) before the call */

    /* Clocks that are zero on every lane, start within the last word, and have only zeros after
     * them. A 10-bit code or a clock lane is never zero, so there they are padding. Elsewhere the
     * first few may be data, if `held_may_be_data`; a caller that knows the stream's length appends
     * that many clocks of zero bytes. */
    uint32_t held_clocks;
    uint32_t held_may_be_data;

    uint32_t cut_bits;  /* per lane, of an unfinished clock that is not all zeros, so no padding */
    uint32_t cut_bytes; /* of each buffer, after the last word that all lanes have whole */
    uint32_t wrong_clock_links; /* bit n is set if link n's clock lane had a wrong word */

    uint64_t clocks;            /* written so far */
    uint64_t wrong_clocks;      /* in which a clock lane was not pf_lvds_clock_word */
    uint64_t first_wrong_clock; /* counted from 0 */
    uint64_t overfull_words;    /* with a bit set above word_bits, which was dropped */
} pf_ungroup_report;

PF_API pf_status pf_ungroup_get_report(const pf_ungrouper *ungrouper, pf_ungroup_report *report);

PF_END_DECLS

#endif
