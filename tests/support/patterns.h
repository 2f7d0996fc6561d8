/* eDP streams that are put together from patterns and frames. */
#ifndef SUPPORT_PATTERNS_H
#define SUPPORT_PATTERNS_H

#include "support/streams.h"

/* In place of a pf_edp_pattern: frames of noise. */
#define VIDEO (-1)

/* A list of these ends with a length of 0. */
struct part {
    int pattern;
    size_t length; /* symbol times, or frames */
};

/* Interleaved whatever the config's layout, and ended with pf_pack_end. Patterns are cut into calls
 * at random unless `seed` is 0. */
struct stream pack_parts(const pf_config *config, const struct part parts[], uint64_t seed);

/* The symbol time at which part `index` starts. */
size_t start_of_part(const pf_config *config, const struct part parts[], size_t index);

/* 16x3 pixels in lines of 129.6 symbols, at the stage 10b. A front porch of 0 ends a frame in
 * pixels. */
pf_config tiny_edp(uint32_t lanes, uint32_t vfront);

#endif
