/* What the sender made of a picture ahead of its dither: how many bits it kept, and its LUT. */
#ifndef ANALYSIS_SOURCE_MAP_H
#define ANALYSIS_SOURCE_MAP_H

#include "capture/capture.h"
#include "dither/coding.h"
#include "picture/source.h"

struct source_map {
    struct source_choice choice;
    bool is_option;         /* else it is a header's, or the default */
    bool has_format;        /* a header states it */
    pf_pixel_format format; /* that the packer was given */
    bool pads_with_zeros;   /* 8-bit values are the top bits of 10 */
};

/* The options, or else the capture's header. */
struct source_map source_map_of(const struct source_choice *options, const struct capture *capture);

/* For a picture that was read or drawn as `format`, and a link of `bits` bits. */
struct coding coding_of(const struct source_map *map, pf_pixel_format format, uint32_t bits);

/* Whether such a picture differs from what the dither was given. */
bool changes_picture(const struct source_map *map, const struct coding *coding,
                     pf_pixel_format format);

/* Fills `levels`, which is PF_RGB48_LE and of the picture's size. */
void map_picture(const struct source_map *map, const struct coding *coding,
                 const struct picture *picture, struct picture *levels);

/* Whether every level is that of an 8-bit value. */
bool has_only_8_bits(const struct picture *picture);

#endif
