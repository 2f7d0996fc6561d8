/* The shape of a dither table, and how long to search for it. */
#ifndef TABLES_RECIPE_H
#define TABLES_RECIPE_H

#include <stdint.h>

enum {
    CHANNELS = 3,
    MAX_SIDE = 32,
    MAX_PIXELS = MAX_SIDE * MAX_SIDE,
    MAX_CYCLE = 16,
    MAX_LEVELS = 256
};

struct recipe {
    const char *name;
    int side;   /* of the tile: a power of two */
    int cycle;  /* 1, or twice the number of thresholds that a subpixel steps through */
    int levels; /* distinct thresholds in a frame */
    int stages; /* each is cooler than the one before */
    int moves_per_stage;
    int64_t first_temperature;
};

/* A plane is one channel of one frame, row by row. */
typedef int16_t threshold_planes[MAX_CYCLE][CHANNELS][MAX_PIXELS];

#endif
