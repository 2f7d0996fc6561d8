#include "picture/picture.h"

#include "io/report.h"

#include <packframe/timing.h>

#include <stdlib.h>

bool picture_create(struct picture *picture, const char *name, uint32_t width, uint32_t height,
                    pf_pixel_format format) {
    *picture = (struct picture){width, height, format, NULL};
    if (width == 0 || height == 0 || width > PF_MAX_ACTIVE || height > PF_MAX_ACTIVE) {
        return failure("%s is %ux%u; the limit is 1 to %u pixels a side", name, width, height,
                       PF_MAX_ACTIVE);
    }

    picture->pixels = calloc(height, picture_stride(picture));
    if (picture->pixels == NULL) {
        return failure("out of memory for %s, which is %ux%u", name, width, height);
    }
    return true;
}

void picture_free(struct picture *picture) {
    free(picture->pixels);
    *picture = (struct picture){0};
}
