/* How deep the pictures are taken to be, and what maps them ahead of the dither. */
#ifndef PICTURE_SOURCE_H
#define PICTURE_SOURCE_H

#include <packframe/pixels.h>

struct source_choice {
    uint32_t bits; /* 8 or 16; 0 if the user did not say */
    bool has_lut;
    pf_lut lut;
    const char *lut_option, *lut_argument; /* such as "gamma" and "2.2", for messages */
};

/* What a PNG is read as, for a link of so many bits per colour: PF_BYTES_RGB or PF_RGB48_LE. */
static inline pf_pixel_format png_format_for(const struct source_choice *source,
                                             uint32_t link_bits) {
    const bool deep_by_default = source->bits == 0 && !source->has_lut && link_bits > 8;
    return source->bits == 16 || deep_by_default ? PF_RGB48_LE : PF_BYTES_RGB;
}

#endif
