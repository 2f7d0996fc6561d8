/* Rows that wait until it is known where on the screen they belong. There is room for one screen,
 * however long the capture is. */
#ifndef ANALYSIS_HELD_RUN_H
#define ANALYSIS_HELD_RUN_H

#include "analysis/codes.h"

#include <packframe/decode.h>

/* The part of a decoded row that the screen has room for. */
struct seen_row {
    const uint8_t *pixels; /* in the format for its bits */
    uint32_t x, width;
    uint32_t excess; /* pixels beyond the screen */
    uint32_t bits;
    uint64_t clock;
    bool is_cut;
    bool is_adrift; /* cut at both ends, so that `x` is unknown */
};

/* What a capture's rows are compared with. */
struct target {
    const struct picture *screen;
    struct coding coding; /* each row has its own bits */
    bool height_is_open;  /* the real screen's is unknown, and this one has room for any place */
};

struct held_run {
    struct picture store; /* with room for deep rows, but filled without gaps */
    size_t stored;        /* bytes */
    struct seen_row *rows;
    uint32_t count;
};

#define DEEP_ROW_SIZE ((size_t)6 * PF_MAX_ACTIVE) /* PF_RGB48_LE */

/* It points into `row`, or for a deep one into `deep_row`. */
struct seen_row see_row(const pf_decoded_row *row, uint32_t screen_width,
                        uint8_t deep_row[DEEP_ROW_SIZE]);

/* The row beside the screen's pixels from x, y on. */
static inline struct pairing pair_row(const struct target *target, const struct seen_row *row,
                                      uint32_t x, uint32_t y) {
    return (struct pairing){.coding = coding_at(&target->coding, row->bits),
                            .expected = pixel_at(target->screen, x, y),
                            .found = row->pixels,
                            .width = row->width};
}

/* Free the run either way. */
bool held_run_begin(struct held_run *run, uint32_t width, uint32_t height);
void held_run_free(struct held_run *run);

/* Copies the row. False if the run is full. */
bool hold_row(struct held_run *run, const struct seen_row *row);

#endif
