/* Source pixel formats. */
#ifndef PACKFRAME_PIXELS_H
#define PACKFRAME_PIXELS_H

#include "base.h"

PF_BEGIN_DECLS

typedef enum pf_pixel_format {
    /* Named by the order of bytes in memory, on any CPU. X is ignored. */
    PF_BYTES_RGB = 0,
    PF_BYTES_BGR,
    PF_BYTES_RGBX,
    PF_BYTES_BGRX,

    /* DRM's fourcc codes name a little-endian word, so they read the other way round. */
    PF_DRM_BGR888 = PF_BYTES_RGB,
    PF_DRM_RGB888 = PF_BYTES_BGR,
    PF_DRM_XBGR8888 = PF_BYTES_RGBX,
    PF_DRM_XRGB8888 = PF_BYTES_BGRX
} pf_pixel_format;

/* Bytes per pixel: 3 or 4, or 0 for a value that is no format. */
PF_API size_t pf_pixel_size(pf_pixel_format format);

PF_END_DECLS

#endif
