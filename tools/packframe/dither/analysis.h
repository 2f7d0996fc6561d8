/* Measures a dither on flat fields of every grey. docs/dither.md defines the figures. */
#ifndef DITHER_ANALYSIS_H
#define DITHER_ANALYSIS_H

#include <packframe/dither.h>

/* How a panel spreads its two drive polarities: by the parity of each of these sums. */
#define LAYOUT_COUNT 5
extern const char *const layout_names[LAYOUT_COUNT];

/* Of a capture, what it cannot show is 0 in a count and NAN in any other figure. */
struct analysis {
    uint32_t tile_levels;          /* distinct means, in the channel that has fewest */
    uint32_t subpixel_levels;      /* and in the subpixel that has fewest */
    double level_error;            /* in 8-bit steps, like the scores */
    double field_flicker, dc_bias; /* in codes, like the imbalance */
    double imbalance[LAYOUT_COUNT];
    double error_score, noise_score;
    bool may_cut_tile; /* then flicker and imbalance are no verdict on the dither */
};

/* Writes side x side pixels of R, G, B codes. */
typedef void field_painter(const void *context, uint8_t grey, uint32_t frame, uint32_t side,
                           uint8_t *codes);

/* `side` is a power of two from 4 to 64, with which the dither repeats. */
bool analyze_fields(field_painter *paint, const void *context, uint32_t side, uint32_t cycle,
                    struct analysis *result);

bool analyze_table(const pf_dither_table *table, struct analysis *result);

#endif
