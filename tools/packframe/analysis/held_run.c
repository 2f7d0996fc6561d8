#include "analysis/held_run.h"

#include "io/report.h"

#include <stdlib.h>
#include <string.h>

struct seen_row see_row(const pf_decoded_row *row, uint32_t screen_width) {
    const bool lacks_start = (row->flags & PF_ROW_CUT_AT_START) != 0;
    const bool lacks_end = (row->flags & PF_ROW_CUT_AT_END) != 0;
    const uint32_t width = row->width < screen_width ? row->width : screen_width;

    struct seen_row seen = {.pixels = row->rgb,
                            .width = width,
                            .excess = row->width - width,
                            .bits = row->bits,
                            .clock = row->offset,
                            .is_cut = lacks_start || lacks_end,
                            .is_adrift = lacks_start && lacks_end};
    if (lacks_start && !lacks_end) {
        seen.pixels += (size_t)3 * seen.excess;
        seen.x = screen_width - width;
    }
    return seen;
}

bool held_run_begin(struct held_run *run, uint32_t width, uint32_t height) {
    *run = (struct held_run){.rows = calloc(height, sizeof *run->rows)};
    if (run->rows == NULL) {
        return failure("out of memory");
    }
    return picture_create(&run->store, "the first rows", width, height, PF_BYTES_RGB);
}

void held_run_free(struct held_run *run) {
    picture_free(&run->store);
    free(run->rows);
    run->rows = NULL;
}

bool hold_row(struct held_run *run, const struct seen_row *row) {
    if (run->count == run->store.height) {
        return false;
    }

    uint8_t *copy = picture_row(&run->store, run->count);
    memcpy(copy, row->pixels, (size_t)3 * row->width);
    run->rows[run->count] = *row;
    run->rows[run->count].pixels = copy;
    run->count++;
    return true;
}
