#include "edp_depth.h"

#include "../../core/numbers.h"
#include "edp_unpack.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* More than any step between two values, per symbol. */
#define ROUGHNESS_OF_WRONG_LENGTH 256U

/* Fewer symbols of a cut line say too little of the depth. */
#define SYMBOLS_TO_GUESS_DEPTH 32U

static const uint32_t depths[PF_EDP_DEPTHS] = {6, 8, 10};

/* Of each depth's roughness. 30 bpp is the rarest, so it wins only if it is clearly smoothest. */
static const uint32_t weights[PF_EDP_DEPTHS] = {2, 2, 3};

static size_t depth_count(const struct pf_receiver *receiver) {
    return pf_wants_deep_rows(receiver) ? PF_EDP_DEPTHS : PF_EDP_DEPTHS - 1;
}

uint32_t pf_edp_depth_by_width(const struct pf_edp_units *units, const struct pf_edp_line *line,
                               size_t width) {
    uint32_t fitting = 0;
    size_t count = 0;
    for (size_t i = 0; i < depth_count(line->receiver) && !line->cut; i++) {
        if (units->valid == pf_symbols_of_row(width, line->lane_count, depths[i])) {
            fitting = depths[i];
            count++;
        }
    }
    return count == 1 ? fitting : 0;
}

/* How much lane 0's neighbouring pixels differ, in 8-bit steps, if they are read at that depth. A
 * smaller depth finds more pixels in the same symbols, which the last factor evens out. */
static uint64_t roughness_at(const struct pf_edp_units *units, const struct pf_edp_line *line,
                             uint32_t bits) {
    uint8_t *rgb = line->receiver->rgb;
    const size_t all = pf_pixels_in(units->kept, bits);
    const size_t pixels = pf_min(all, PF_MAX_ACTIVE);
    pf_edp_unpack((struct pf_lane_pixels){units->payload[0], 0, pixels, bits}, rgb, 3);

    uint64_t roughness = 0;
    if (!line->cut && pf_symbols_for(all, bits) != units->kept) {
        roughness = (uint64_t)ROUGHNESS_OF_WRONG_LENGTH * units->kept;
    }

    const uint32_t lacking_bits = bits < 8 ? 8 - bits : 0;
    for (size_t i = 3; i < 3 * pixels; i++) {
        const int step = rgb[i] - rgb[i - 3];
        roughness += (uint64_t)(step < 0 ? -step : step) << lacking_bits;
    }
    return roughness * bits;
}

uint32_t pf_edp_guess_depth(struct pf_edp_roughness *roughness, const struct pf_edp_units *units,
                            const struct pf_edp_line *line) {
    const struct pf_receiver *receiver = line->receiver;
    if (line->cut && (receiver->facts.bits != 0 || units->kept < SYMBOLS_TO_GUESS_DEPTH)) {
        return receiver->facts.bits;
    }

    const uint32_t by_width = pf_edp_depth_by_width(units, line, receiver->config.timing.hactive);
    if (by_width != 0) {
        return by_width;
    }

    size_t smoothest = 0;
    for (size_t i = 0; i < depth_count(receiver); i++) {
        roughness->sums[i] += weights[i] * roughness_at(units, line, depths[i]);
        if (roughness->sums[i] < roughness->sums[smoothest]) {
            smoothest = i;
        }
    }
    return depths[smoothest];
}

#endif
