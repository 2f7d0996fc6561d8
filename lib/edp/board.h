/* A board's wiring: lanes in another order, and lanes with P and N swapped. A column is a lane of
 * the connector, which is what a stream holds. */
#ifndef PF_EDP_BOARD_H
#define PF_EDP_BOARD_H

#include "constants.h"

/* Of a config whose lane count is valid. */
pf_status pf_edp_check_board(const pf_config *config);

static inline size_t pf_edp_lane_of_column(const pf_config *config, size_t column) {
#ifndef PF_NO_EDP_BOARD
    return pf_edp_lane_on(config->edp_lane_order, (uint32_t)column);
#else
    (void)config;
    return column;
#endif
}

/* The other way, for a config that has passed the check. */
static inline size_t pf_edp_column_of_lane(const pf_config *config, size_t lane) {
    size_t column = 0;
    while (pf_edp_lane_of_column(config, column) != lane) {
        column++;
    }
    return column;
}

/* What the board XORs into a column's codes. */
static inline uint32_t pf_edp_flip_of_column(const pf_config *config, size_t column) {
    return (config->edp_inverted >> column & 1) != 0 ? PF_EDP_CODE_MASK : 0;
}

/* A column's word of an interleaved clock, as it was before the board. An undefined word stays
 * one, since its high bits are kept. */
static inline uint32_t pf_edp_unflipped_word(const pf_config *config, const uint8_t *clock,
                                             size_t column) {
    const uint8_t *bytes = clock + PF_EDP_WORD_BYTES * column;
    return (bytes[0] | (uint32_t)bytes[1] << 8) ^ pf_edp_flip_of_column(config, column);
}

/* Inverts the inverted columns of `count` symbol times that are already in the config's layout. */
void pf_edp_invert_columns(const pf_config *config, size_t count, uint8_t *const outs[]);

#endif
