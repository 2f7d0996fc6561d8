/* Where the frames come from: a PNG, several in turn, raw video, or a pattern. */
#ifndef PICTURE_SOURCE_H
#define PICTURE_SOURCE_H

#include "picture/fit.h"

#include <packframe/config.h>

#include <stdio.h>

extern const struct option_group source_options;

struct source {
    const char *const *paths;
    size_t path_count;
    FILE *video; /* raw frames; else NULL */
    struct fit_choice fit;
    uint32_t hold; /* frames a picture */
    struct picture picture;
    struct screen screen; /* shows the present frame */
    size_t cut_bytes;     /* of a last raw frame that was short */
};

enum source_result {
    SOURCE_READY,
    SOURCE_ENDED,
    SOURCE_FAILED /* and reported, unless cut_bytes says why */
};

/* Loads the first frame, and sets config->pixel_format. Close the source either way. */
bool source_open(struct source *source, const struct arguments *arguments, pf_config *config);

/* Brings up frame 1, 2, 3... in turn. A list of pictures starts again after its last. */
enum source_result source_advance(struct source *source, uint64_t frame);

/* Frames to pack unless told: `cycle` for a still, each of a list once, 0 for all of a video. */
uint64_t source_natural_length(const struct source *source, uint32_t cycle);

bool source_is_still(const struct source *source);

void source_close(struct source *source);

#endif
