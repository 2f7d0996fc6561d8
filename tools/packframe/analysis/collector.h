/* Gathers decoded rows into pictures. */
#ifndef ANALYSIS_COLLECTOR_H
#define ANALYSIS_COLLECTOR_H

#include "picture/picture.h"

#include <packframe/decode.h>

#define MAX_MEAN_FRAMES 256U /* four of the longest dither cycle */

struct collector {
    struct picture open; /* values of `bits` bits; its height is what is allocated */
    uint32_t bits;
    uint32_t stated_width; /* 0 to go by each picture's first row */

    uint32_t *sums; /* of `frames` pictures the size of `kept` */
    uint32_t frames, summed_bits;
    struct picture kept;
};

/* These report a failure to allocate. */
bool collect_row(struct collector *collector, const pf_decoded_row *row);

/* Moves the first `height` rows to `kept`, as 8-bit levels, or 16-bit ones from 10 bits. */
void keep_picture(struct collector *collector, uint32_t height);

/* Adds them to a sum instead. Once there is one, finish_mean puts its mean in `kept`. */
bool add_to_mean(struct collector *collector, uint32_t height);
void finish_mean(struct collector *collector);

void collector_free(struct collector *collector);

#endif
