/* Searches for a dither table by simulated annealing. The search itself is integer arithmetic from
 * a fixed seed, so a recipe always gives the same table. */
#ifndef TABLES_ANNEAL_H
#define TABLES_ANNEAL_H

#include <stdbool.h>
#include <stdint.h>

enum {
    CHANNELS = 3,
    MAX_SIDE = 32,
    MAX_PIXELS = MAX_SIDE * MAX_SIDE,
    MAX_CYCLE = 16
};

struct recipe {
    const char *name;
    int side;
    int cycle;  /* 1, or twice the number of thresholds that a subpixel steps through */
    int levels; /* distinct thresholds in a frame */
    int stages; /* each is 1/64 cooler than the one before */
    int moves_a_stage;
    int64_t first_temperature;
};

typedef int16_t threshold_planes[MAX_CYCLE][CHANNELS][MAX_PIXELS];

/* False if the result still beats with an inversion layout. */
bool anneal(const struct recipe *recipe, threshold_planes result);

#endif
