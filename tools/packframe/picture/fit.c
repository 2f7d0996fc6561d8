#include "picture/fit.h"

#include "cli/report.h"

#include <stb/stb_image_resize.h>
#include <string.h>

static const char *fit_name(unsigned index) {
    static const char *const names[] = {"center", "scale", "exact", NULL};
    return names[index];
}

static const struct option_spec specs[] = {
    {"fit", "HOW", "for a picture of another size: pad or crop it, scale it, or refuse it",
     fit_name, 0},
    {"background", "COLOUR", "what shows through transparency, as RRGGBB; black by default", NULL,
     0},
    {0},
};

const struct option_group fit_options = {"Fitting the picture", specs};

bool read_fit_options(const struct arguments *arguments, struct fit_choice *choice) {
    *choice = (struct fit_choice){.fit = (enum fit)option_choice(arguments, "fit", FIT_CENTER)};
    const char *colour = option_text(arguments, "background");
    return colour == NULL || parse_colour(colour, choice->background) ||
           usage_failure("--background: '%s' is not " COLOUR_FORMS, colour);
}

static uint32_t in_proportion(uint32_t side, uint32_t numerator, uint32_t denominator) {
    const uint32_t scaled = (side * numerator + denominator / 2) / denominator;
    return scaled != 0 ? scaled : 1;
}

static bool scale(struct screen *screen, const struct picture *picture) {
    const bool fills_width = picture->width * screen->height >= picture->height * screen->width;
    const uint32_t width = fills_width
                               ? screen->width
                               : in_proportion(picture->width, screen->height, picture->height);
    const uint32_t height = fills_width
                                ? in_proportion(picture->height, screen->width, picture->width)
                                : screen->height;
    if (width == picture->width && height == picture->height) {
        return true;
    }
    screen->shown = &screen->scaled;
    return picture_create(&screen->scaled, "the scaled picture", width, height, picture->format) &&
           (stbir_resize_uint8(picture->pixels, (int)picture->width, (int)picture->height, 0,
                               screen->scaled.pixels, (int)width, (int)height, 0,
                               (int)pf_pixel_size(picture->format)) ||
            failure("out of memory while scaling"));
}

bool screen_show(struct screen *screen, const struct picture *picture, enum fit fit,
                 const char *name) {
    screen_free(screen);
    screen->shown = picture;
    if (fit == FIT_EXACT &&
        (picture->width != screen->width || picture->height != screen->height)) {
        return failure("%s is %ux%u but the screen is %ux%u; use --fit center or --fit scale", name,
                       picture->width, picture->height, screen->width, screen->height);
    }
    return (fit != FIT_SCALE || scale(screen, picture)) &&
           picture_create(&screen->line, "a line", screen->width, 2, picture->format);
}

void screen_announce(const struct screen *screen, const struct picture *picture, const char *name) {
    const struct picture *shown = screen->shown;
    const bool padded = shown->width < screen->width || shown->height < screen->height;
    const bool cropped = shown->width > screen->width || shown->height > screen->height;
    if (shown != picture) {
        notice("%s is %ux%u: scaled to %ux%u%s", name, picture->width, picture->height,
               shown->width, shown->height, padded ? " and padded with black" : "");
    } else if (padded || cropped) {
        notice("%s is %ux%u: centred on %ux%u and %s%s%s", name, picture->width, picture->height,
               screen->width, screen->height, cropped ? "cropped" : "",
               cropped && padded ? " and " : "", padded ? "padded with black" : "");
    }
}

static uint32_t margin(uint32_t outer, uint32_t inner) {
    return outer > inner ? (outer - inner) / 2 : 0;
}

const uint8_t *screen_row(struct screen *screen, uint32_t y) {
    const struct picture *shown = screen->shown;
    const uint32_t source_y =
        y + margin(shown->height, screen->height) - margin(screen->height, shown->height);
    if (source_y >= shown->height) {
        return picture_row(&screen->line, 1);
    }
    const size_t pixel_size = pf_pixel_size(shown->format);
    const uint8_t *row = picture_row(shown, source_y);
    if (shown->width >= screen->width) {
        return row + margin(shown->width, screen->width) * pixel_size;
    }
    memcpy(screen->line.pixels + margin(screen->width, shown->width) * pixel_size, row,
           picture_stride(shown));
    return screen->line.pixels;
}

void screen_free(struct screen *screen) {
    picture_free(&screen->scaled);
    picture_free(&screen->line);
}
