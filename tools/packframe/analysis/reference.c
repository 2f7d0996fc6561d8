#include "analysis/reference.h"

#include "io/input.h"
#include "io/report.h"
#include "picture/patterns.h"
#include "picture/png_file.h"

#include <string.h>

bool reference_open(struct reference *reference, const struct reference_request *request,
                    uint32_t bits) {
    const char *name = request->name;
    const bool is_file = input_exists(name);
    *reference = (struct reference){.name = input_name(name),
                                    .fit = request->fit.fit,
                                    .is_pattern = !is_file && is_pattern(name),
                                    .bits = bits};
    if (reference->is_pattern) {
        notice("against  the pattern %s", name);
        return true;
    }

    if (is_pattern(name)) {
        warning("%s is a file here, so that is taken and not the pattern", name);
    }
    if (!is_file && strpbrk(name, "./") == NULL && strcmp(name, "-") != 0) {
        return failure("'%s' is neither a file nor one of the patterns: " PATTERN_FORMS, name);
    }
    return read_png(name, request->fit.background, &reference->original);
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

    if (reference->is_pattern) {
        if (!draw_pattern(reference->name, width, height, reference->bits, &showing->drawn)) {
            return false;
        }
        showing->picture = &showing->drawn;
        return true;
    }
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
