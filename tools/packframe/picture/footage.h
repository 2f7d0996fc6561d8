/* Where the frames come from: a PNG, several in turn, raw video, or a pattern. */
#ifndef PICTURE_FOOTAGE_H
#define PICTURE_FOOTAGE_H

#include "picture/fit.h"

#include <packframe/config.h>

#include <stdio.h>

extern const struct option_group footage_options;

struct footage {
    const char *const *paths;
    size_t path_count;
    FILE *video; /* raw frames; else NULL */
    struct fit_choice fit;
    uint32_t hold; /* frames a picture */
    struct picture picture;
    struct screen screen; /* shows the present frame */
    size_t cut_bytes;     /* of a last raw frame that was short */
};

enum footage_result {
    FOOTAGE_READY,
    FOOTAGE_ENDED,
    FOOTAGE_FAILED /* and reported, unless cut_bytes says why */
};

/* Loads the first frame, and sets config->pixel_format. Close the footage either way. */
bool footage_open(struct footage *footage, const struct arguments *arguments, pf_config *config);

/* Brings up frame 1, 2, 3... in turn. A list of pictures starts again after its last. */
enum footage_result footage_advance(struct footage *footage, uint64_t frame);

/* Frames to pack unless told: `cycle` for a still, each of a list once, 0 for all of a video. */
uint64_t footage_natural_length(const struct footage *footage, uint32_t cycle);

bool footage_is_still(const struct footage *footage);

void footage_close(struct footage *footage);

#endif
