#include "analysis/census.h"

#define CUT_AT_BOTH_ENDS (PF_ROW_CUT_AT_START | PF_ROW_CUT_AT_END)

static void measure_line(struct census *census, const pf_decoded_row *row) {
    /* A capture may begin inside its first row's line, be the pixels whole or not. */
    if (row->y == 0) {
        census->starts_in_stretch = 0;
        return;
    }

    if (census->starts_in_stretch > 0) {
        census->lines++;
        census->clocks += row->offset - census->last_start;
    }
    census->starts_in_stretch++;
    census->stretches += census->starts_in_stretch == 2;
    census->last_start = row->offset;
}

void census_add(struct census *census, const pf_decoded_row *row) {
    const uint32_t cuts = row->flags & CUT_AT_BOTH_ENDS;
    census->rows += cuts != CUT_AT_BOTH_ENDS;
    if (cuts == 0 && row->width > census->widest) {
        census->widest = row->width;
    }
    if (row->y >= census->tallest) {
        census->tallest = row->y + 1;
    }

    measure_line(census, row);
}
