#include "dither/gauge.h"

#include "io/report.h"

#include <stdlib.h>
#include <string.h>

bool tile_is_settled(const struct dither_outline *outline) {
    return outline->tile[AXIS_X].state != PERIOD_UNKNOWN &&
           outline->tile[AXIS_Y].state != PERIOD_UNKNOWN;
}

/* The most of `length` that is a multiple of both. `tile_side` is 0 if there is none. */
static uint32_t trim(uint32_t length, uint32_t tile_side, uint32_t layout_side) {
    const uint32_t step = tile_side != 0 ? tile_side : 1;
    uint32_t period = step;
    while (period % layout_side != 0) {
        period += step;
    }
    return length - length % period;
}

static uint32_t at_most_a_period(uint32_t length) {
    return length < MAX_PERIOD ? length : MAX_PERIOD;
}

static struct gauged_band plan_band(const struct dither_outline *outline, pf_rect area) {
    const pf_rect trimmed = {area.x, area.y,
                             trim(area.width, outline->tile[AXIS_X].length, LAYOUT_COLUMNS),
                             trim(area.height, outline->tile[AXIS_Y].length, LAYOUT_ROWS)};
    const bool is_trimmed = trimmed.width != 0 && trimmed.height != 0;
    return (struct gauged_band){
        .metered = is_trimmed ? trimmed : area,
        .is_trimmed = is_trimmed,
        .format = format_for_bits(outline->bits),
        .corner = {area.x, area.y, at_most_a_period(area.width), at_most_a_period(area.height)},
    };
}

bool gauge_create(struct gauge *gauge, const struct dither_outline *outline) {
    const struct scene *scene = &outline->scene;
    *gauge = (struct gauge){.outline = outline};
    gauge->bands = calloc(scene->band_count, sizeof *gauge->bands);
    if (gauge->bands == NULL) {
        return failure("out of memory");
    }

    /* A flat field with no cycle is scored over as many frames as the longest cycle has. */
    const bool is_endless = outline->cycle.state == PERIOD_NONE && !scene->is_ramp;
    gauge->kept_frames = is_endless ? MAX_PERIOD : outline->cycle.length;

    size_t size = 0;
    for (uint32_t i = 0; i < scene->band_count; i++) {
        gauge->bands[i] = plan_band(outline, scene->bands[i].area);
        size += gauge->kept_frames * corner_size(&gauge->bands[i]);
    }
    if (size == 0) {
        return true;
    }

    gauge->codes = calloc(size, 1);
    if (gauge->codes == NULL) {
        return failure("out of memory");
    }
    uint8_t *codes = gauge->codes;
    for (uint32_t i = 0; i < scene->band_count; i++) {
        gauge->bands[i].codes = codes;
        codes += gauge->kept_frames * corner_size(&gauge->bands[i]);
    }
    return true;
}

void gauge_free(struct gauge *gauge) {
    free(gauge->bands);
    free(gauge->codes);
}

void gauge_add_frame(struct gauge *gauge, const struct picture *frame) {
    const uint64_t number = gauge->frames++;

    for (uint32_t i = 0; i < gauge->outline->scene.band_count; i++) {
        struct gauged_band *band = &gauge->bands[i];
        patch_add_frame(&band->meter, frame, band->metered);
        if (number >= gauge->kept_frames) {
            continue;
        }

        for (uint32_t y = 0; y < band->corner.height; y++) {
            memcpy(corner_pixel(band, (size_t)number, 0, y),
                   pixel_at(frame, band->corner.x, band->corner.y + y),
                   size_of_pixels(band->format, band->corner.width));
        }
    }
}
