#include "dither/periods.h"

#include <string.h>
#include <zlib.h>

/* Fewer frames repeat by chance: a cycle of four may go A A B B. */
#define LEAST_CONVINCING_FRAMES 5U

_Static_assert(MAX_PERIOD == PF_DITHER_MAX_SIDE, "any table's tile must be found");
_Static_assert(MAX_PERIOD == PF_DITHER_MAX_CYCLE, "any table's cycle must be found");

static uint64_t bit_of(uint32_t period) {
    return (uint64_t)1 << (period - 1);
}

/* The shortest period up to `most` that is not refuted, or 0. */
static uint32_t shortest_period(uint64_t refuted, uint64_t most) {
    for (uint32_t period = 1; period <= MAX_PERIOD && period <= most; period++) {
        if ((refuted & bit_of(period)) == 0) {
            return period;
        }
    }
    return 0;
}

void cycle_search_add_frame(struct cycle_search *search, const struct picture *frame) {
    const uint32_t checksum = (uint32_t)crc32_z(0, frame->pixels, picture_size(frame));
    for (uint32_t period = 1; period <= MAX_PERIOD && period <= search->frames; period++) {
        if (search->checksums[(search->frames - period) % MAX_PERIOD] != checksum) {
            search->refuted |= bit_of(period);
        }
    }
    search->checksums[search->frames++ % MAX_PERIOD] = checksum;
}

bool cycle_holds(const struct cycle_search *search, uint32_t cycle) {
    return (search->refuted & bit_of(cycle)) == 0;
}

struct period cycle_search_result(const struct cycle_search *search, uint32_t stated) {
    if (stated > search->frames) {
        return (struct period){PERIOD_UNKNOWN, 0};
    }

    /* At some levels a dither repeats within its cycle. */
    for (uint32_t cycle = 1; cycle <= stated; cycle++) {
        if (stated % cycle == 0 && cycle_holds(search, cycle)) {
            return (struct period){PERIOD_FOUND, cycle};
        }
    }

    const uint32_t cycle = shortest_period(search->refuted, search->frames - 1);
    if (cycle == 0) {
        return (struct period){search->frames > MAX_PERIOD ? PERIOD_NONE : PERIOD_UNKNOWN, 0};
    }
    const bool convincing =
        search->frames >= (uint64_t)2 * cycle && search->frames >= LEAST_CONVINCING_FRAMES;
    return (struct period){convincing ? PERIOD_FOUND : PERIOD_GUESSED, cycle};
}

/* Whether the area's pixels equal those `right` and `down` from them, as far as those are in it. */
static bool repeats(const struct picture *frame, pf_rect area, uint32_t right, uint32_t down) {
    if (right >= area.width) {
        return true;
    }

    const size_t size = size_of_pixels(frame->format, area.width - right);
    for (uint32_t y = area.y; y + down < area.y + area.height; y++) {
        const uint8_t *row = pixel_at(frame, area.x, y);
        const uint8_t *moved = pixel_at(frame, area.x + right, y + down);
        if (memcmp(row, moved, size) != 0) {
            return false;
        }
    }
    return true;
}

void tile_search_add_frame(struct tile_search *search, const struct scene *scene,
                           const struct picture *frame) {
    for (uint32_t period = 1; period <= MAX_PERIOD; period++) {
        const uint64_t bit = bit_of(period);
        for (uint32_t i = 0; i < scene->band_count; i++) {
            const pf_rect area = scene->bands[i].area;
            if ((search->refuted[AXIS_X] & bit) == 0 && !repeats(frame, area, period, 0)) {
                search->refuted[AXIS_X] |= bit;
            }
            if ((search->refuted[AXIS_Y] & bit) == 0 && !repeats(frame, area, 0, period)) {
                search->refuted[AXIS_Y] |= bit;
            }
        }
    }
}

static uint32_t mean_band_length(const struct scene *scene, enum axis axis) {
    const pf_rect last = scene->bands[scene->band_count - 1].area;
    const uint32_t length = axis == AXIS_X ? last.x + last.width : last.y + last.height;
    return axis == scene->axis ? length / scene->band_count : length;
}

void tile_search_result(const struct tile_search *search, const struct scene *scene,
                        struct period tile[AXIS_COUNT]) {
    for (enum axis axis = AXIS_X; axis < AXIS_COUNT; axis++) {
        const uint32_t side =
            shortest_period(search->refuted[axis], mean_band_length(scene, axis) / 2);
        tile[axis] = (struct period){side != 0 ? PERIOD_FOUND : PERIOD_UNKNOWN, side};
        if (search->refuted[axis] == UINT64_MAX) {
            tile[axis].state = PERIOD_NONE;
        }
    }

    for (enum axis axis = AXIS_X; axis < AXIS_COUNT; axis++) {
        const uint32_t other_side = tile[axis == AXIS_X ? AXIS_Y : AXIS_X].length;
        const bool fits = other_side != 0 && other_side <= mean_band_length(scene, axis);
        if (tile[axis].state == PERIOD_UNKNOWN && fits &&
            (search->refuted[axis] & bit_of(other_side)) == 0) {
            tile[axis] = (struct period){PERIOD_GUESSED, other_side};
        }
    }
}
