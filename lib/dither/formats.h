/* The two kinds of pixel format. Each takes a pf_pixel_format as a struct holds it. */
#ifndef PF_DITHER_FORMATS_H
#define PF_DITHER_FORMATS_H

#include <packframe/pixels.h>

static inline bool pf_format_exists(uint32_t format) {
    return format <= PF_RGB48_LE;
}

/* A byte per colour, which is all that the plain kernels read. */
static inline bool pf_format_is_bytes(uint32_t format) {
    return format <= PF_BYTES_BGRX;
}

#endif
