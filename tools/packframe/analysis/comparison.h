/* Compares a stream's pixels with a picture, allowing for any dither. */
#ifndef ANALYSIS_COMPARISON_H
#define ANALYSIS_COMPARISON_H

#include "picture/fit.h"

#include <packframe/decode.h>

struct mismatches {
    uint64_t compared, wrong; /* pixels */
    uint32_t min_x;           /* of the wrong ones */

    /* Of the first wrong one. */
    uint32_t first_x, first_y;
    uint8_t found[3], expected[3];
    uint32_t bits;
};

struct comparison {
    struct screen screen;
    uint8_t kept_bits; /* of an 8-bit value: a capture may lack the fourth lane */
    bool swap_red_blue;

    struct mismatches open;    /* of the picture that is coming in */
    struct mismatches whole;   /* of all whole pictures */
    struct mismatches partial; /* of the last picture that was not whole */
    uint32_t whole_pictures, pictures;
    uint32_t first_wrong_frame;
};

/* `timing` gives the screen's size; where it has no height, the reference's is taken. */
bool comparison_begin(struct comparison *comparison, const struct picture *reference, enum fit fit,
                      const char *name, const pf_timing *timing);
void compare_row(struct comparison *comparison, const pf_decoded_row *row);
void compare_picture(struct comparison *comparison, const pf_decoded_picture *picture);
void comparison_free(struct comparison *comparison);

/* Of the whole pictures; if there is none, of the last lines seen, taken as the top of one. */
static inline const struct mismatches *comparison_result(const struct comparison *comparison) {
    return comparison->whole_pictures > 0 ? &comparison->whole : &comparison->partial;
}

#endif
