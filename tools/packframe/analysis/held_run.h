/* Rows that wait until it is known where on the screen they belong. There is room for one screen,
 * however long the capture is. */
#ifndef ANALYSIS_HELD_RUN_H
#define ANALYSIS_HELD_RUN_H

#include "picture/picture.h"

#include <packframe/decode.h>

/* The part of a decoded row that the screen has room for. */
struct seen_row {
    const uint8_t *pixels;
    uint32_t x, width;
    uint32_t excess; /* pixels beyond the screen */
    uint32_t bits;
    uint64_t clock;
    bool is_cut;
    bool is_adrift; /* cut at both ends, so that `x` is unknown */
};

struct held_run {
    struct picture store;
    struct seen_row *rows;
    uint32_t count;
};

/* It points into `row`. */
struct seen_row see_row(const pf_decoded_row *row, uint32_t screen_width);

/* Free the run either way. */
bool held_run_begin(struct held_run *run, uint32_t width, uint32_t height);
void held_run_free(struct held_run *run);

/* Copies the row. False if the run is full. */
bool hold_row(struct held_run *run, const struct seen_row *row);

#endif
