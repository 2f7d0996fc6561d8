/* The pixels of a sample, once the mistakes on the wires are undone. */
#ifndef DIAGNOSIS_OBSERVATION_H
#define DIAGNOSIS_OBSERVATION_H

#include "diagnosis/probe_order.h"
#include "diagnosis/view.h"

#define MAX_CHANNELS 4

struct observed_pixel {
    uint16_t rgb[3];
    uint16_t known[3]; /* the bits of each that the capture holds */
};

struct observation {
    uint32_t width;
    size_t rows;
    uint32_t bits;     /* per colour */
    uint32_t channels; /* LVDS links or eDP lanes: pixel x travels on x mod that */
    struct observed_pixel *pixels;
    struct probe *probes; /* one for each pixel */

    /* Of each channel and colour: the bits that are all but always 0, and those that are 1. */
    uint16_t steady[2][MAX_CHANNELS][3];
    bool knows_steady;
    size_t known_pixels;
};

/* Nothing is known of any pixel yet. False once a failure is reported. Free it either way. */
bool observation_create(struct observation *observation, uint32_t width, size_t rows);
void observation_free(struct observation *observation);

/* Forgets every pixel, before they are filled in anew. */
void observation_clear(struct observation *observation, uint32_t bits, uint32_t channels);

static inline struct observed_pixel *observed_at(const struct observation *observation, size_t row,
                                                 int32_t x) {
    return observation->pixels + row * observation->width + (size_t)x;
}

void observation_set(struct observation *observation, size_t row, int32_t x,
                     struct observed_pixel pixel);

/* Works out `steady`, unless that is done. */
void find_steady_bits(struct observation *observation);

#endif
