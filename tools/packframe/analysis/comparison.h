/* Compares a stream's pixels with a picture, allowing for any dither. */
#ifndef ANALYSIS_COMPARISON_H
#define ANALYSIS_COMPARISON_H

#include "analysis/dither_check.h"
#include "picture/picture.h"

#include <packframe/decode.h>

struct mismatches {
    uint64_t compared, wrong; /* pixels */
    struct wrong_pixel first;
};

struct comparison {
    const struct picture *screen;
    struct dither_check dither; /* its table is NULL if any dither will do */

    struct mismatches open;    /* of the picture that is coming in */
    struct mismatches whole;   /* of all whole pictures */
    struct mismatches partial; /* of the last picture that was not whole */
    uint32_t whole_pictures, pictures;
};

bool comparison_begin(struct comparison *comparison, const struct picture *screen,
                      const pf_dither_table *dither);
void compare_row(struct comparison *comparison, const pf_decoded_row *row, uint64_t clock);
void compare_picture(struct comparison *comparison, const pf_decoded_picture *picture);
void comparison_free(struct comparison *comparison);

/* NULL if there is none. */
const struct wrong_pixel *first_wrong_pixel(const struct comparison *comparison);

/* Of the whole pictures; if there is none, of the last lines seen, taken as the top of one. */
static inline const struct mismatches *comparison_result(const struct comparison *comparison) {
    return comparison->whole_pictures > 0 ? &comparison->whole : &comparison->partial;
}

#endif
