#include "picture/resize.h"

#include "io/report.h"

#ifdef HAVE_STB_IMAGE_RESIZE

#ifndef __clang_analyzer__ /* stb's code is not ours to lint */
#define STB_IMAGE_RESIZE_IMPLEMENTATION
#endif
#include <stb_image_resize.h>

bool resize_picture(const struct picture *from, struct picture *to) {
    const int channels = (int)pf_pixel_size(from->format);
    if (!stbir_resize_uint8(from->pixels, (int)from->width, (int)from->height,
                            (int)picture_stride(from), to->pixels, (int)to->width, (int)to->height,
                            (int)picture_stride(to), channels)) {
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
