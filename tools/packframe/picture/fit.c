#include "picture/fit.h"

#include "io/report.h"
#include "picture/resize.h"

#include <string.h>

/* The rows of screen.lines. */
enum {
    PADDED_ROW,
    BLACK_ROW,
    LINE_ROWS
};

/* Rounded, and at least 1. */
static uint32_t in_proportion(uint32_t side, uint32_t numerator, uint32_t denominator) {
    const uint32_t scaled = (side * numerator + denominator / 2) / denominator;
    return scaled != 0 ? scaled : 1;
}

static bool scale(struct screen *screen, const struct picture *picture) {
    uint32_t width = screen->width;
    uint32_t height = screen->height;
    const bool fills_width = picture->width * screen->height >= picture->height * screen->width;
    if (fills_width) {
        height = in_proportion(picture->height, screen->width, picture->width);
    } else {
        width = in_proportion(picture->width, screen->height, picture->height);
    }
    if (width == picture->width && height == picture->height) {
        return true;
    }

    if (!picture_create(&screen->scaled, "the scaled picture", width, height, picture->format)) {
        return false;
    }
    screen->shown = &screen->scaled;
    return resize_picture(picture, &screen->scaled);
}

bool screen_show(struct screen *screen, const struct picture *picture, enum fit fit,
                 const char *name) {
    screen_free(screen);
    screen->shown = picture;

    const bool same_size = picture->width == screen->width && picture->height == screen->height;
    if (fit == FIT_EXACT && !same_size) {
        return failure("%s is %ux%u but the screen is %ux%u; use --fit center or --fit scale", name,
                       picture->width, picture->height, screen->width, screen->height);
    }
    if (fit == FIT_SCALE && !scale(screen, picture)) {
        return false;
    }
    return picture_create(&screen->lines, "a line", screen->width, LINE_ROWS, picture->format);
}

void screen_announce(const struct screen *screen, const struct picture *picture, const char *name) {
    const struct picture *shown = screen->shown;
    const bool padded = shown->width < screen->width || shown->height < screen->height;
    const bool cropped = shown->width > screen->width || shown->height > screen->height;
    const char *and_padded = padded ? " and padded with black" : "";

    if (shown != picture) {
        notice("%s is %ux%u: scaled to %ux%u%s", name, picture->width, picture->height,
               shown->width, shown->height, and_padded);
    } else if (padded || cropped) {
        notice("%s is %ux%u: centred on %ux%u%s%s", name, picture->width, picture->height,
               screen->width, screen->height, cropped ? " and cropped" : "", and_padded);
    }
}

/* The space before `inner` when it is centred in `outer`; 0 if it does not fit. */
static uint32_t margin(uint32_t outer, uint32_t inner) {
    return outer > inner ? (outer - inner) / 2 : 0;
}

const uint8_t *screen_row(struct screen *screen, uint32_t y) {
    const struct picture *shown = screen->shown;
    const uint32_t padded_above = margin(screen->height, shown->height);
    const uint32_t cropped_above = margin(shown->height, screen->height);
    if (y < padded_above || y - padded_above >= shown->height) {
        return picture_row(&screen->lines, BLACK_ROW);
    }

    const size_t pixel_size = pf_pixel_size(shown->format);
    const uint8_t *row = picture_row(shown, y - padded_above + cropped_above);
    if (shown->width >= screen->width) {
        return row + margin(shown->width, screen->width) * pixel_size;
    }

    uint8_t *padded = picture_row(&screen->lines, PADDED_ROW);
    memcpy(padded + margin(screen->width, shown->width) * pixel_size, row, picture_stride(shown));
    return padded;
}

void screen_free(struct screen *screen) {
    picture_free(&screen->scaled);
    picture_free(&screen->lines);
}
