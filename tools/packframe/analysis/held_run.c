#include "analysis/held_run.h"

#include "analysis/row_values.h"
#include "io/report.h"

#include <stdlib.h>
#include <string.h>

struct seen_row see_row(const pf_decoded_row *row, uint32_t screen_width,
                        uint8_t deep_row[DEEP_ROW_SIZE]) {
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
    if (row->deep_rgb != NULL) {
        copy_row_values(row, row->width, row->bits, deep_row);
        seen.pixels = deep_row;
    }

    if (lacks_start && !lacks_end) {
        seen.pixels += size_of_pixels(format_for_bits(row->bits), seen.excess);
        seen.x = screen_width - width;
    }
    return seen;
}

bool held_run_begin(struct held_run *run, uint32_t width, uint32_t height) {
    *run = (struct held_run){.rows = calloc(height, sizeof *run->rows)};
    if (run->rows == NULL) {
        return failure("out of memory");
    }
    return picture_create(&run->store, "the first rows", width, height, PF_RGB48_LE);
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

    if (run->count == 0) {
        run->stored = 0;
    }

    const size_t size = size_of_pixels(format_for_bits(row->bits), row->width);
    uint8_t *copy = run->store.pixels + run->stored;
    memcpy(copy, row->pixels, size);
    run->stored += size;

    run->rows[run->count] = *row;
    run->rows[run->count].pixels = copy;
    run->count++;
    return true;
}
