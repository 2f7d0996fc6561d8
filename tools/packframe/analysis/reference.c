#include "analysis/reference.h"

#include "io/input.h"
#include "picture/png_file.h"

#include <string.h>

bool reference_open(struct reference *reference, const struct reference_request *request) {
    *reference = (struct reference){.name = input_name(request->name), .fit = request->fit.fit};
    return read_png(request->name, request->fit.background, &reference->original);
}

void reference_free(struct reference *reference) {
    picture_free(&reference->original);
}

static bool draw_fitted(const struct reference *reference, struct showing *showing) {
    struct screen *screen = &showing->screen;
    struct picture *drawn = &showing->drawn;

    /* Whether another size is a fault is for the verdict to say. */
    const enum fit fit = reference->fit == FIT_SCALE ? FIT_SCALE : FIT_CENTER;
    if (!screen_show(screen, &reference->original, fit, reference->name)) {
        return false;
    }
    if (!picture_create(drawn, "the screen", screen->width, screen->height, PF_BYTES_RGB)) {
        return false;
    }

    for (uint32_t y = 0; y < drawn->height; y++) {
        memcpy(picture_row(drawn, y), screen_row(screen, y), picture_stride(drawn));
    }
    showing->picture = drawn;
    return true;
}

bool reference_show(const struct reference *reference, uint32_t width, uint32_t height,
                    struct showing *showing) {
    showing_free(showing);
    const struct picture *original = &reference->original;
    showing->screen = (struct screen){.width = width, .height = height, .shown = original};

    if (original->width == width && original->height == height) {
        showing->picture = original;
        return true;
    }
    return draw_fitted(reference, showing);
}

void showing_free(struct showing *showing) {
    screen_free(&showing->screen);
    picture_free(&showing->drawn);
    showing->picture = NULL;
}
