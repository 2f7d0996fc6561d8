#include "dither/gauge_scores.h"

#include "dither/eye_model.h"
#include "io/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct scoring {
    struct eye_model eye;
    struct field field;
};

/* Repeats the first `width` x `height` pixels of the band's corner all over the field. */
static void paint_field(struct field *field, const struct gauged_band *band, uint32_t width,
                        uint32_t height) {
    const size_t pixel_size = size_of_pixels(band->format, 1);
    field->format = band->format;

    for (size_t frame = 0; frame < field->cycle; frame++) {
        for (size_t pixel = 0; pixel < field_pixels(field); pixel++) {
            const size_t x = pixel % field->side % width;
            const size_t y = pixel / field->side % height;
            memcpy(&field->codes[frame][pixel_size * pixel], corner_pixel(band, frame, x, y),
                   pixel_size);
        }
    }
}

/* What the score repeats along an axis: the tile, or all of its field if nothing repeats. */
static uint32_t scored_side(struct period side) {
    return side.state == PERIOD_NONE ? MAX_PERIOD : side.length;
}

static bool fits_score(const struct gauge *gauge, uint32_t width, uint32_t height) {
    if (gauge->kept_frames == 0 || MAX_PERIOD % width != 0 || MAX_PERIOD % height != 0) {
        return false;
    }

    for (uint32_t i = 0; i < gauge->outline->scene.band_count; i++) {
        const pf_rect corner = gauge->bands[i].corner;
        if (corner.width < width || corner.height < height) {
            return false;
        }
    }
    return true;
}

bool gauge_read_scores(const struct gauge *gauge, struct analysis *result) {
    const struct dither_outline *outline = gauge->outline;
    const struct scene *scene = &outline->scene;
    const uint32_t width = scored_side(outline->tile[AXIS_X]);
    const uint32_t height = scored_side(outline->tile[AXIS_Y]);
    if (width == 0 || height == 0 || !fits_score(gauge, width, height)) {
        return true;
    }

    struct scoring *scoring = calloc(1, sizeof *scoring);
    if (scoring == NULL) {
        return failure("out of memory");
    }
    struct field *field = &scoring->field;
    field->side = field_side_for(width, height);
    field->cycle = gauge->kept_frames;
    field->steps_per_code = steps_per_code(outline->bits);
    eye_model_init(&scoring->eye, field->side);

    /* A band counts by its size, since it may be several greys that the dither shows alike. */
    const pf_rect last = scene->bands[scene->band_count - 1].area;
    const double pixels = (double)(last.x + last.width) * (last.y + last.height);
    for (uint32_t i = 0; i < scene->band_count; i++) {
        const struct band *band = &scene->bands[i];
        memcpy(field->colour, band->colour, sizeof field->colour);
        paint_field(field, &gauge->bands[i], width, height);
        eye_model_look(&scoring->eye, field, (double)band->area.width * band->area.height / pixels);
    }

    result->noise_score = sqrt(scoring->eye.noise_power);
    if (scene->has_colours) {
        result->error_score = sqrt(scoring->eye.error_power);
    }
    free(scoring);
    return true;
}
