/* The pixel formats of raw video, and their frames as the packer takes them. */
#ifndef PICTURE_RAW_VIDEO_H
#define PICTURE_RAW_VIDEO_H

#include "picture/picture.h"

struct raw_format {
    const char *name; /* as ffmpeg's -pix_fmt has it; NULL after the last */
    pf_pixel_format format;
    bool big_endian; /* its 16-bit words are, unlike those of `format` */
};

extern const struct raw_format raw_formats[];

/* The nearest format with whole bytes or words for each channel, which a LUT and scaling need. It
 * loses no bit. */
pf_pixel_format unpacked_format(pf_pixel_format format);

/* Fills a picture of the same size, whose format is that one. Each value's bits are repeated. */
void unpack_picture(const struct picture *from, struct picture *to);

/* In place, between big-endian and little-endian 16-bit words. */
void swap_byte_pairs(struct picture *picture);

#endif
