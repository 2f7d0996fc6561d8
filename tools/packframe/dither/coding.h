/* How a picture's values become a link's codes: by any dither, or by one table. */
#ifndef DITHER_CODING_H
#define DITHER_CODING_H

#include "dither/values.h"

#include <packframe/dither.h>

#define DITHERED_BITS 6U /* of the link that an 8-bit picture is most often dithered to */
#define DEEP_LINK_BITS 10U

struct coding {
    pf_pixel_format format; /* of the picture: 8-bit values, or levels with any LUT applied */
    uint8_t source_bits[3]; /* a channel that has the link's depth is sent unchanged */
    uint32_t bits;          /* of the link */
};

static inline struct coding coding_at(const struct coding *coding, uint32_t bits) {
    struct coding changed = *coding;
    changed.bits = bits;
    return changed;
}

static inline bool is_8_to_6(const struct coding *coding) {
    return coding->format == PF_BYTES_RGB && coding->bits == DITHERED_BITS;
}

static inline bool is_sent_unchanged(const struct coding *coding, size_t channel) {
    return coding->source_bits[channel] == coding->bits;
}

static inline bool is_dithered(const struct coding *coding) {
    return !is_sent_unchanged(coding, 0) || !is_sent_unchanged(coding, 1) ||
           !is_sent_unchanged(coding, 2);
}

static inline uint32_t top_code(uint32_t bits) {
    return (1U << bits) - 1;
}

/* The code that a level has with no dither. */
static inline uint32_t truncated(uint32_t level, uint32_t bits) {
    return level >> (LEVEL_BITS - bits);
}

/* What a colour may be on the link. */
struct code_range {
    uint16_t low, high;
    bool may_wrap; /* a dither that does not saturate would take it from the top code to 0 */
};

/* A dither aims at the level's share of the top code, or at its top bits with two more as quarters,
 * and uses only the codes next to its aim. */
static inline struct code_range range_of_level(const struct coding *coding, size_t channel,
                                               uint32_t level) {
    if (is_sent_unchanged(coding, channel)) {
        const uint16_t code = (uint16_t)truncated(level, coding->bits);
        return (struct code_range){.low = code, .high = code};
    }

    const uint32_t top = top_code(coding->bits);
    const uint32_t share_up = (level * top + UINT16_MAX - 1) / UINT16_MAX;
    const uint32_t quarters_up = (truncated(level, coding->bits + 2) + 3) / 4;
    const uint32_t high = quarters_up > share_up ? quarters_up : share_up;
    return (struct code_range){.low = (uint16_t)(level * top / UINT16_MAX),
                               .high = (uint16_t)(high < top ? high : top),
                               .may_wrap = high > top};
}

/* One table's exact codes. */
struct coder {
    struct coding coding;
    pf_ditherer ditherer;
};

pf_status coder_init(struct coder *coder, const pf_dither_table *table, const struct coding *coding,
                     pf_isa isa);

/* Dithers part of one row into `codes`, which are in the format for the link's bits. */
void coder_run(const struct coder *coder, pf_rect place, uint32_t frame, const uint8_t *values,
               uint8_t *codes);

#endif
