/* Compares every row of a stream with a picture: allowing for any dither, and exactly if one is
 * stated. */
#ifndef ANALYSIS_COMPARISON_H
#define ANALYSIS_COMPARISON_H

#include "analysis/decoded_frame.h"
#include "analysis/placement.h"
#include "analysis/strays.h"

#define MAX_PARTS 2 /* a capture's two ends */

struct comparison_request {
    struct target target;
    const pf_dither_table *dither; /* or NULL */
    bool starts_at_top;
    const struct picture *own_frame; /* of the screen's size, if it may be a frame of the stream */
};

struct comparison {
    struct comparison_request request;
    struct dither_check dither; /* its table is NULL if any dither will do */
    struct stray_search strays;
    struct frame_likeness likeness;
    uint8_t *deep_row;

    /* The frame that is coming in. Its end tells where a capture's first rows belong. */
    struct placement placement;
    struct held_run held;
    bool is_holding;
    bool failed; /* to allocate, which is reported */

    uint64_t compared, wrong; /* pixels; the wrong ones fit no dither */
    uint64_t dither_compared;
    bool saw_colour;    /* a pixel that is not black */
    bool uses_low_bits; /* a 10-bit code has more than 8 */
    struct wrong_pixel first_wrong;
    uint64_t full_rows, odd_rows;      /* uncut ones that have the screen's width, or another */
    struct placement parts[MAX_PARTS]; /* frames that are not whole */
    size_t part_count;
};

/* Free the comparison either way. */
bool comparison_begin(struct comparison *comparison, const struct comparison_request *request);
void comparison_free(struct comparison *comparison);

void compare_row(struct comparison *comparison, const pf_decoded_row *row);
void compare_picture(struct comparison *comparison, const pf_decoded_picture *picture);

static inline bool is_mostly_right(const struct comparison *comparison) {
    return 2 * comparison->wrong < comparison->compared;
}

#endif
