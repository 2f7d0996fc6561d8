#include "analysis/reference.h"

#include "io/input.h"
#include "io/report.h"
#include "io/seek.h"
#include "picture/patterns.h"
#include "picture/png_file.h"

#include <string.h>

static bool read_original(struct reference *reference, pf_pixel_format format) {
    const struct reference_request *request = reference->request;
    picture_free(&reference->original);

    struct picture_reader reader;
    bool read = picture_reader_open(&reader, request->name);
    if (read) {
        read = picture_reader_take_only(&reader, request->fit.background, format,
                                        &reference->original);
        reference->was_rounded = reader.was_rounded;
        reference->can_read_again = !path_is_dash(request->name) && file_seek(reader.file, 0);
    }
    picture_reader_close(&reader);
    return read;
}

bool reference_read_again(const struct reference *reference, pf_pixel_format format,
                          struct picture *picture) {
    const struct reference_request *request = reference->request;
    if (!reference->can_read_again) {
        return true;
    }
    return read_png_as(request->name, request->fit.background, format, picture);
}

/* Sets *format to what the picture is read or drawn as. */
static bool load(struct reference *reference, uint32_t bits, pf_pixel_format *format) {
    if (reference->is_pattern) {
        struct picture sample = {0};
        const bool drawn = draw_pattern(reference->name, 1, 1, bits, &sample);
        *format = sample.format;
        picture_free(&sample);
        return drawn;
    }

    const struct picture *original = &reference->original;
    const pf_pixel_format wanted = png_format_for(&reference->map.choice, bits);
    const bool needs_reading =
        original->pixels == NULL || (original->format != wanted && reference->can_read_again);
    if (needs_reading && !read_original(reference, wanted)) {
        return false;
    }
    *format = original->format;
    return true;
}

bool reference_aim(struct reference *reference, uint32_t bits) {
    pf_pixel_format format = PF_BYTES_RGB;
    if (!load(reference, bits, &format)) {
        return false;
    }

    reference->coding = coding_of(&reference->map, format, bits);
    reference->is_mapped = changes_picture(&reference->map, &reference->coding, format);
    return true;
}

void announce_source(const struct reference *reference) {
    const struct source_choice *source = &reference->map.choice;
    if (source->has_lut && !reference->request->source.has_lut) {
        notice("source   the picture goes through the header's LUT");
    }
    if (reference->was_rounded && source->bits == 0) {
        notice("%s has 16 bits, which are rounded to 8%s", reference->name,
               source->has_lut ? " for the LUT" : "; --source-bits 16 keeps them");
    }
}

bool reference_open(struct reference *reference, const struct reference_request *request,
                    const struct capture *capture, uint32_t bits) {
    const char *name = request->name;
    const bool is_file = input_exists(name);
    *reference = (struct reference){.request = request,
                                    .name = input_name(name),
                                    .fit = request->fit.fit,
                                    .is_pattern = !is_file && is_pattern(name),
                                    .map = source_map_of(&request->source, capture)};
    if (reference->is_pattern) {
        notice("against  the pattern %s", name);
        return reference_aim(reference, bits);
    }

    if (is_pattern(name)) {
        warning("%s is a file here, so that is taken and not the pattern", name);
    }
    if (!is_file && strpbrk(name, "./") == NULL && strcmp(name, "-") != 0) {
        return failure("'%s' is neither a file nor one of the patterns: " PATTERN_FORMS, name);
    }
    return reference_aim(reference, bits);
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
    if (!picture_create(drawn, "the screen", screen->width, screen->height,
                        reference->original.format)) {
        return false;
    }

    for (uint32_t y = 0; y < drawn->height; y++) {
        memcpy(picture_row(drawn, y), screen_row(screen, y), picture_stride(drawn));
    }
    showing->picture = drawn;
    return true;
}

static bool draw(const struct reference *reference, uint32_t width, uint32_t height,
                 struct showing *showing) {
    const struct picture *original = &reference->original;
    showing->screen = (struct screen){.width = width, .height = height, .shown = original};

    if (reference->is_pattern) {
        if (!draw_pattern(reference->name, width, height, reference->coding.bits,
                          &showing->drawn)) {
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

bool reference_show(const struct reference *reference, uint32_t width, uint32_t height,
                    struct showing *showing) {
    showing_free(showing);
    if (!draw(reference, width, height, showing)) {
        return false;
    }
    if (!reference->is_mapped) {
        return true;
    }

    /* After the fit, since the black around a picture goes through a LUT too. */
    struct picture levels;
    if (!picture_create(&levels, "the screen", width, height, PF_RGB48_LE)) {
        return false;
    }
    map_picture(&reference->map, &reference->coding, showing->picture, &levels);

    picture_free(&showing->drawn);
    showing->drawn = levels;
    showing->picture = &showing->drawn;
    return true;
}

void showing_free(struct showing *showing) {
    screen_free(&showing->screen);
    picture_free(&showing->drawn);
    showing->picture = NULL;
}
