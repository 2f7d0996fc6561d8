#include "picture/resize.h"

#include "io/report.h"

#ifdef HAVE_STB_IMAGE_RESIZE

#ifndef __clang_analyzer__ /* stb's code is not ours to lint */
#define STB_IMAGE_RESIZE_IMPLEMENTATION
#endif
#include <stb_image_resize.h>

#include <stdlib.h>

/* stb takes words in the CPU's own byte order. False if memory runs out. */
static bool resize_levels(const struct picture *from, struct picture *to) {
    const size_t from_count = picture_size(from) / sizeof(uint16_t);
    const size_t to_count = picture_size(to) / sizeof(uint16_t);
    uint16_t *from_levels = calloc(from_count + to_count, sizeof(uint16_t));
    if (from_levels == NULL) {
        return false;
    }
    uint16_t *to_levels = from_levels + from_count;

    for (size_t i = 0; i < from_count; i++) {
        from_levels[i] = (uint16_t)get_level(from->pixels, i);
    }
    const bool resized = stbir_resize_uint16_generic(
        from_levels, (int)from->width, (int)from->height, 0, to_levels, (int)to->width,
        (int)to->height, 0, 3, STBIR_ALPHA_CHANNEL_NONE, 0, STBIR_EDGE_CLAMP, STBIR_FILTER_DEFAULT,
        STBIR_COLORSPACE_LINEAR, NULL);
    for (size_t i = 0; i < to_count; i++) {
        put_level(to->pixels, i, to_levels[i]);
    }

    free(from_levels);
    return resized;
}

static bool resize_bytes(const struct picture *from, struct picture *to) {
    const int channels = (int)pf_pixel_size(from->format);
    return stbir_resize_uint8(from->pixels, (int)from->width, (int)from->height,
                              (int)picture_stride(from), to->pixels, (int)to->width,
                              (int)to->height, (int)picture_stride(to), channels);
}

bool resize_picture(const struct picture *from, struct picture *to) {
    const bool resized =
        from->format == PF_RGB48_LE ? resize_levels(from, to) : resize_bytes(from, to);
    if (!resized) {
        return failure("out of memory while scaling");
    }
    return true;
}

#else

bool resize_picture(const struct picture *from, struct picture *to) {
    (void)from;
    return failure("--fit scale: this packframe was built without stb_image_resize.h; rebuild it "
                   "with that header, use --fit center, or scale the picture to %ux%u first",
                   to->width, to->height);
}

#endif
