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

    /* Little-endian words, on any CPU. A build without the part DEEP has none of these. */
    PF_RGB565_LE,      /* 16 bits: R in 15:11, G in 10:5, B in 4:0 */
    PF_XRGB2101010_LE, /* 32 bits: R in 29:20, G in 19:10, B in 9:0 */
    PF_RGB48_LE,       /* three of 16 bits: R, G, B */

    /* DRM's fourcc codes name a little-endian word, so they read the other way round. */
    PF_DRM_BGR888 = PF_BYTES_RGB,
    PF_DRM_RGB888 = PF_BYTES_BGR,
    PF_DRM_XBGR8888 = PF_BYTES_RGBX,
    PF_DRM_XRGB8888 = PF_BYTES_BGRX,
    PF_DRM_RGB565 = PF_RGB565_LE,
    PF_DRM_XRGB2101010 = PF_XRGB2101010_LE
} pf_pixel_format;

/* Bytes per pixel: 2, 3, 4 or 6, or 0 for a value that is no format. */
PF_API size_t pf_pixel_size(pf_pixel_format format);

/* Bits of channel 0, 1 or 2 (R, G, B); 0 for a value that is no format or no channel. */
PF_API uint32_t pf_pixel_bits(pf_pixel_format format, uint32_t channel);

/* A gamma or white-point table: the level, 0 to 65535, for each 8-bit value of R, G and B. It is
 * never copied, so it must outlive whatever uses it. */
typedef struct pf_lut {
    uint16_t levels[3][256];
} pf_lut;

PF_END_DECLS

#endif
