#include "board.h"

#include "../core/memory.h"

#ifndef PF_NO_EDP
#ifdef PF_NO_EDP_BOARD

pf_status pf_edp_check_board(const pf_config *config) {
    const bool is_straight = config->edp_inverted == 0 && config->edp_lane_order == 0;
    return is_straight ? PF_OK : PF_ERROR_NOT_BUILT;
}

#else

#define ORDER_BITS_PER_LANE 4U

/* Whole symbol times of any link, and a size at which compilers use vectors. */
#define FLIP_BLOCK ((size_t)32)

static bool names_each_lane_once(uint32_t order, uint32_t lanes) {
    uint32_t named = 0;
    for (uint32_t column = 0; column < lanes; column++) {
        named |= 1U << pf_edp_lane_on(order, column);
    }
    return named == (1U << lanes) - 1 && order >> ORDER_BITS_PER_LANE * lanes == 0;
}

pf_status pf_edp_check_board(const pf_config *config) {
    if (!names_each_lane_once(config->edp_lane_order, config->edp_lanes)) {
        return PF_ERROR_EDP_LANE_ORDER;
    }
    if (config->edp_inverted >> config->edp_lanes != 0) {
        return PF_ERROR_LINK;
    }
    if (config->edp_inverted != 0 && config->edp_stage != PF_EDP_STAGE_10B) {
        return PF_ERROR_EDP_STAGE;
    }
    return PF_OK;
}

/* `out` interleaves so many columns, from `first` on. */
static void invert_buffer(const pf_config *config, size_t first, size_t columns, size_t count,
                          uint8_t *out) {
    uint8_t flips[FLIP_BLOCK];
    for (size_t word = 0; word < FLIP_BLOCK / PF_EDP_WORD_BYTES; word++) {
        const uint32_t flip = pf_edp_flip_of_column(config, first + word % columns);
        flips[2 * word] = (uint8_t)flip;
        flips[2 * word + 1] = (uint8_t)(flip >> 8);
    }

    size_t left = count * columns * PF_EDP_WORD_BYTES;
    for (; left >= FLIP_BLOCK; left -= FLIP_BLOCK, out += FLIP_BLOCK) {
        for (size_t i = 0; i < FLIP_BLOCK; i++) {
            out[i] ^= flips[i];
        }
    }
    for (size_t i = 0; i < left; i++) {
        out[i] ^= flips[i];
    }
}

void pf_edp_invert_columns(const pf_config *config, size_t count, uint8_t *const outs[]) {
    if (config->layout != PF_LAYOUT_PER_LANE) {
        invert_buffer(config, 0, config->edp_lanes, count, outs[0]);
        return;
    }

    for (size_t column = 0; column < config->edp_lanes; column++) {
        if (pf_edp_flip_of_column(config, column) != 0) {
            invert_buffer(config, column, 1, count, outs[column]);
        }
    }
}

#endif
#endif
