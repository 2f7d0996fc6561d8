/* The row kernels. scalar/ defines what each does; every other tier (tiers.h) gives the same bytes
 * and touches no others. Nothing here checks its arguments. */
#ifndef PF_KERNELS_KERNELS_H
#define PF_KERNELS_KERNELS_H

#include "row.h"
#include "words.h"

#include <packframe/config.h>

struct pf_lvds_format {
    uint8_t lanes;    /* per link: 3 sends dithered codes, 4 sends whole bytes */
    uint8_t links;    /* with 2, rows have an even width */
    uint8_t layout;   /* pf_layout; never per link on one link */
    uint8_t rotation; /* 0 or 2: bits by which a byte turns left before its top six are taken */
    bool swap_red_blue, swap_links, mirror;
    uint8_t flip[2][4]; /* XORed last into each link's words: control signals and inversion */
};

/* Interleaved jeida-18 with its slots and links in order: the fast tiers have a loop for it. */
static inline bool pf_lvds_is_plain(const struct pf_lvds_format *format) {
    return format->lanes == 3 && format->layout == PF_LAYOUT_INTERLEAVED && !format->mirror &&
           !format->swap_links;
}

/* A transfer unit holds `whole` valid symbols, and one more when `carried` overflows. */
struct pf_transfer_units {
    uint32_t size, whole, fraction, denominator, carried;
};

/* A K symbol's flag; a data symbol's is 0. It is all ones so that it can serve as a mask. */
#define PF_IS_CONTROL 0xFFU

/* eDP symbols as planes: each lane's bytes, and a flag for each that says if it is a K symbol. */
struct pf_symbols {
    size_t lanes;
    uint8_t *bytes[4];
    uint8_t *control[4];
    /* A guess at what will be read next. A kernel that keeps the CPU busy may prefetch it
     * meanwhile. */
    uintptr_t upcoming;
    size_t upcoming_size;
};

/* Writes codes in the row's own format; `codes` may be the row itself. */
typedef void pf_dither_kernel(const struct pf_row *row, uint8_t *codes);

/* Writes a deep row's codes: R, G, B bytes, or at 10 bits PF_XRGB2101010_LE with an X of 0. */
typedef void pf_deep_kernel(const struct pf_row *row, uint8_t *codes);

typedef void pf_lvds_kernel(const struct pf_row *row, const struct pf_lvds_format *format,
                            uint8_t *const outs[]);

/* Repeats the first `period` of eight bytes; the period divides 6 or 8, and `size`. */
typedef void pf_fill_kernel(uint8_t *out, size_t size, const uint8_t pattern[8], size_t period);

/* Pixel x goes to lane x mod lanes as R, G, B: codes if `dithered`, else whole bytes. */
typedef void pf_deal_kernel(const struct pf_row *row, bool dithered, size_t lanes,
                            uint8_t *const outs[]);

/* Pixel x of `width` in PF_XRGB2101010_LE goes to lane x mod lanes as 30 bits, high bits first. A
 * lane gets as many bytes as its own pixels reach into, with zeros after the last. */
typedef void pf_deal_30_kernel(const uint8_t *pixels, size_t width, size_t lanes,
                               uint8_t *const outs[]);

/* In place, turns each four codes into three bytes, high bits first. The last quarter of the
 * buffer is left undefined. */
typedef void pf_squeeze_kernel(uint8_t *codes, size_t groups);

/* Spreads `count` pixel symbols per lane over transfer units. The lanes share control[0]. */
typedef void pf_stuff_kernel(struct pf_transfer_units units, uint8_t *const payload[], size_t count,
                             const struct pf_symbols *out);

/* Scrambles in place and returns the next state, which is the LFSR with its bits in reverse order.
 * The lanes share control[0]. */
typedef uint16_t pf_scramble_kernel(const struct pf_symbols *symbols, size_t count, uint16_t state);

/* Both write little-endian words, lanes interleaved: 8b/10b codes, or the symbols as they are. Bit
 * n of a disparity is set while lane n's is positive. */
typedef unsigned pf_encode_kernel(const struct pf_symbols *symbols, size_t count,
                                  unsigned disparity, uint8_t *out);
typedef void pf_join_kernel(const struct pf_symbols *symbols, size_t count, uint8_t *out);

struct pf_kernels {
    pf_isa isa;
    pf_dither_kernel *dither;
#ifndef PF_NO_LVDS
    pf_lvds_kernel *lvds;
    pf_fill_kernel *fill;
#endif
#ifndef PF_NO_EDP
    pf_deal_kernel *deal;
    pf_squeeze_kernel *squeeze;
    pf_stuff_kernel *stuff;
    pf_scramble_kernel *scramble;
    pf_encode_kernel *encode;
    pf_join_kernel *join;
#endif
#ifndef PF_NO_DEEP
    pf_deep_kernel *deep;
#ifndef PF_NO_EDP
    pf_deal_30_kernel *deal_30;
#endif
#endif
#ifndef PF_NO_WORDS
    pf_regroup_kernel *regroup;
#endif
};

/* Fills the table for a tier. PF_ERROR_ARGUMENT for a value that is no tier, PF_ERROR_ISA for one
 * that cannot run here; the table is then untouched. */
pf_status pf_kernels_init(struct pf_kernels *kernels, uint32_t isa);

/* The valid symbols of the next unit. */
static inline uint32_t pf_transfer_units_next(struct pf_transfer_units *units) {
    units->carried += units->fraction;

    const bool extra = units->carried >= units->denominator;
    units->carried -= extra ? units->denominator : 0;
    return units->whole + extra;
}

/* `disparity` with one lane's bit replaced by `positive`, which is 0 or 1. */
PF_INLINE unsigned pf_disparity_with(unsigned disparity, size_t lane, unsigned positive) {
    return (disparity & ~(1U << lane)) | positive << lane;
}

/* The same planes from symbol `offset` on. */
static inline struct pf_symbols pf_symbols_from(const struct pf_symbols *symbols, size_t offset) {
    struct pf_symbols rest = *symbols;
    for (size_t lane = 0; lane < symbols->lanes; lane++) {
        rest.bytes[lane] += offset;
        rest.control[lane] += offset;
    }
    return rest;
}

#endif
