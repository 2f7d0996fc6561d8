/* After how many frames, pixels and lines a dither repeats exactly. */
#ifndef DITHER_PERIODS_H
#define DITHER_PERIODS_H

#include "dither/scene.h"

#define MAX_PERIOD 64U

enum period_state {
    PERIOD_UNKNOWN, /* the capture is too short or too small to tell */
    PERIOD_NONE,    /* there is none up to MAX_PERIOD */
    PERIOD_GUESSED,
    PERIOD_FOUND
};

struct period {
    enum period_state state;
    uint32_t length; /* 0 unless guessed or found */
};

/* Starts as all 0. */
struct cycle_search {
    uint64_t frames;
    uint64_t refuted;               /* bit n - 1 for a period of n */
    uint32_t checksums[MAX_PERIOD]; /* of the latest frames, by their number */
};

void cycle_search_add_frame(struct cycle_search *search, const struct picture *frame);

/* Whether no frame differs from the one `cycle` before it. */
bool cycle_holds(const struct cycle_search *search, uint32_t cycle);

/* `stated` is a cycle that the dither is known to have and that holds, or 0. */
struct period cycle_search_result(const struct cycle_search *search, uint32_t stated);

/* Starts as all 0. Only pixels of the same band are compared. */
struct tile_search {
    uint64_t refuted[AXIS_COUNT];
};

void tile_search_add_frame(struct tile_search *search, const struct scene *scene,
                           const struct picture *frame);

/* Where only one side shows twice, the guess is a square tile. */
void tile_search_result(const struct tile_search *search, const struct scene *scene,
                        struct period tile[AXIS_COUNT]);

#endif
