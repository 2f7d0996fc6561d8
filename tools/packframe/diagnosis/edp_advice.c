#include "diagnosis/edp_advice.h"

#include "setup/edp_board.h"

uint32_t stated_column(const pf_config *stated, uint32_t lane) {
    for (uint32_t column = 0; column < stated->edp_lanes; column++) {
        if (pf_edp_lane_on(stated->edp_lane_order, column) == lane) {
            return column;
        }
    }
    return lane;
}

static struct phrase advise_on_polarity(const bool inverted[], uint32_t columns) {
    uint32_t set = 0;
    for (uint32_t column = 0; column < columns; column++) {
        set |= (uint32_t)inverted[column] << column;
    }

    if (set == 0) {
        return phrase_of("the capture needs no --invert");
    }
    return phrase_of("if that is meant, give --invert %s", format_inverted_lanes(set).text);
}

void advise_on_board(const pf_config *stated, const bool inverted[], const uint32_t order[],
                     uint32_t lanes, struct explanation *wiring) {
    const uint32_t columns = stated->edp_lanes;
    if (has_kind(wiring->kinds, MISTAKE_INVERTED) && stated->edp_stage == PF_EDP_STAGE_10B) {
        explanation_add(wiring, MISTAKE_INVERTED, advise_on_polarity(inverted, columns));
    }

    if (has_kind(wiring->kinds, MISTAKE_LANE_ORDER) && lanes == columns) {
        const struct phrase found = format_lane_order(lane_order_of(order, columns), columns);
        explanation_add(wiring, MISTAKE_LANE_ORDER,
                        phrase_of("if that is meant, give --lane-order %s", found.text));
    }
}
