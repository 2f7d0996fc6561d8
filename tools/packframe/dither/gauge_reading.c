#include "dither/gauge_reading.h"

#include "dither/field.h"
#include "dither/gauge_scores.h"

#include <math.h>

/* In codes: half the finest step of any dither here, which is hifrc's. */
#define LEAST_LEVEL_DISTANCE (1.0 / 16)

static void keep_fewest(uint32_t *fewest, uint32_t levels) {
    if (*fewest == 0 || levels < *fewest) {
        *fewest = levels;
    }
}

/* Counts the levels of a ramp, which come in order. */
struct level_count {
    uint32_t levels;
    double latest;
};

static void count_level(struct level_count *count, double level, double least_distance) {
    if (count->levels == 0 || fabs(level - count->latest) >= least_distance) {
        count->levels++;
        count->latest = level;
    }
}

static void measure_levels(const struct gauge *gauge, struct analysis *result) {
    const struct scene *scene = &gauge->outline->scene;
    const double steps = steps_per_code(gauge->outline->bits);

    for (size_t channel = 0; channel < 3; channel++) {
        struct level_count count = {0};
        for (uint32_t i = 0; i < scene->band_count; i++) {
            const double mean = patch_mean(&gauge->bands[i].meter, channel);
            count_level(&count, mean, LEAST_LEVEL_DISTANCE);
            if (scene->has_colours) {
                keep_worst(&result->level_error, mean * steps - scene->bands[i].colour[channel]);
            }
        }

        if (scene->has_steps && scene->directions[channel] != 0) {
            keep_fewest(&result->tile_levels, count.levels);
        }
    }
}

/* Where in a band's corner the tile has its pixel `place`. */
static size_t place_in_corner(uint32_t place, uint32_t corner_start, uint32_t tile_side) {
    return (place + tile_side - corner_start % tile_side) % tile_side;
}

static uint32_t count_subpixel_levels(const struct gauge *gauge, uint32_t tile_x, uint32_t tile_y,
                                      size_t channel) {
    const struct dither_outline *outline = gauge->outline;
    struct level_count count = {0};
    for (uint32_t i = 0; i < outline->scene.band_count; i++) {
        const struct gauged_band *band = &gauge->bands[i];
        const size_t x = place_in_corner(tile_x, band->corner.x, outline->tile[AXIS_X].length);
        const size_t y = place_in_corner(tile_y, band->corner.y, outline->tile[AXIS_Y].length);
        const uint8_t *code = corner_pixel(band, 0, x, y) + size_of_values(band->format, channel);
        const struct subpixel_figures figures =
            measure_subpixel(code, band->format, corner_size(band), outline->cycle.length);
        count_level(&count, figures.sum, 1);
    }
    return count.levels;
}

/* Every band holds a whole tile. */
static void measure_subpixel_levels(const struct gauge *gauge, struct analysis *result) {
    const struct dither_outline *outline = gauge->outline;
    for (uint32_t y = 0; y < outline->tile[AXIS_Y].length; y++) {
        for (uint32_t x = 0; x < outline->tile[AXIS_X].length; x++) {
            for (size_t channel = 0; channel < 3; channel++) {
                if (outline->scene.directions[channel] != 0) {
                    keep_fewest(&result->subpixel_levels,
                                count_subpixel_levels(gauge, x, y, channel));
                }
            }
        }
    }
}

static void measure_dc_bias(const struct gauge *gauge, struct analysis *result) {
    const struct dither_outline *outline = gauge->outline;
    const uint32_t cycle = outline->cycle.length;
    if (cycle == 0 || (cycle % 2 != 0 && outline->frames < (uint64_t)2 * cycle)) {
        return;
    }

    for (uint32_t i = 0; i < outline->scene.band_count; i++) {
        const struct gauged_band *band = &gauge->bands[i];
        for (size_t at = 0; at < corner_size(band); at += size_of_values(band->format, 1)) {
            const struct subpixel_figures figures =
                measure_subpixel(band->codes + at, band->format, corner_size(band), cycle);
            keep_worst(&result->dc_bias, figures.dc_bias);
        }
    }
}

/* Part of a tile flickers and beats even where the whole does not. On a flat field that part is
 * all the screen there is, so its figures are given, with a doubt. */
static uint32_t measure_whole_tiles(const struct gauge *gauge, struct analysis *result) {
    const struct dither_outline *outline = gauge->outline;
    if (outline->scene.is_ramp && !tile_is_settled(outline)) {
        return 0;
    }

    uint32_t measured = 0;
    for (uint32_t i = 0; i < outline->scene.band_count; i++) {
        if (gauge->bands[i].is_trimmed) {
            patch_keep_worst(&gauge->bands[i].meter, result);
            measured++;
        }
    }

    result->may_cut_tile = !tile_is_settled(outline);
    if (outline->frames == 1) {
        result->field_flicker = NAN;
    }
    return measured;
}

bool gauge_read(const struct gauge *gauge, struct analysis *result) {
    const struct dither_outline *outline = gauge->outline;
    *result = (struct analysis){.level_error = NAN,
                                .field_flicker = NAN,
                                .dc_bias = NAN,
                                .error_score = NAN,
                                .noise_score = NAN};
    for (size_t i = 0; i < LAYOUT_COUNT; i++) {
        result->imbalance[i] = NAN;
    }

    measure_levels(gauge, result);
    measure_dc_bias(gauge, result);
    const uint32_t whole_bands = measure_whole_tiles(gauge, result);
    if (whole_bands == outline->scene.band_count && outline->cycle.length != 0) {
        measure_subpixel_levels(gauge, result);
    }
    return gauge_read_scores(gauge, result);
}
