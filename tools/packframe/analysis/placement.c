#include "analysis/placement.h"

#include "analysis/codes.h"
#include "analysis/row_search.h"

/* More pixels than this that miss the dither are not strays: the place or the phase is wrong. */
#define MOST_STRAY_MISSES 16U

struct span placed_span(const struct target *target, const struct placement *placement,
                        uint32_t index, const struct seen_row *row) {
    const uint32_t y = placement->top + index;
    return (struct span){.pixels = pair_row(target, row, row->x, y),
                         .x = row->x,
                         .y = y,
                         .tile_y = placement->tile_top + index,
                         .frame = placement->frame,
                         .clock = row->clock};
}

/* Of the phase that has the fewest, and no more than `limit`. */
static uint32_t fewest_misses(const struct target *target, const struct dither_check *dither,
                              const struct held_run *run, const struct placement *placement,
                              uint32_t limit) {
    for (uint32_t phase = 0; phase < dither->table->cycle; phase++) {
        uint32_t misses = 0;
        for (uint32_t i = 0; i < run->count && misses < limit; i++) {
            const struct span span = placed_span(target, placement, i, &run->rows[i]);
            misses += dither_misses(dither, &span, phase, limit - misses);
        }
        if (misses < limit) {
            limit = misses;
        }
    }
    return limit;
}

/* On a screen of known height, each of the places has its own rows of the dither's tile. Otherwise
 * any rows of the tile may go with the first place. */
static void choose_by_dither(const struct target *target, const struct dither_check *dither,
                             const struct held_run *run, const struct places *places,
                             struct placement *placement) {
    const uint32_t count = target->height_is_open ? dither->table->height : places->count;
    uint32_t fewest = MOST_STRAY_MISSES;
    struct placement trial = *placement;

    for (uint32_t i = 0; i < count && fewest > 0; i++) {
        if (target->height_is_open) {
            trial.tile_top = i;
        } else {
            trial.top = places->tops[i];
            trial.tile_top = trial.top;
        }

        const uint32_t misses = fewest_misses(target, dither, run, &trial, fewest);
        if (misses < fewest) {
            fewest = misses;
            *placement = trial;
        }
    }
}

static bool search(const struct target *target, const struct dither_check *dither,
                   struct held_run *run, bool saw_top, struct placement *placement) {
    struct places places;
    struct seen_row *first = &run->rows[0];
    if (first->is_adrift) {
        find_places_of_piece(target, first, &places);
    } else if (!find_places(target, run, &places)) {
        return false;
    }

    placement->anchor = ANCHOR_SEARCH;
    placement->top = places.tops[0];
    placement->tile_top = saw_top ? 0 : placement->top;
    placement->choices = places.count;

    const struct coding coding = coding_at(&target->coding, first->bits);
    if (dither->table != NULL && is_dithered(&coding) && !saw_top && !first->is_adrift) {
        choose_by_dither(target, dither, run, &places, placement);
    }
    return true;
}

static bool begins_like_screen(const struct target *target, const struct held_run *run) {
    const struct seen_row *row = &run->rows[0];
    const struct pairing pixels = pair_row(target, row, row->x, 0);
    return first_misfit(&pixels) == row->width;
}

bool place_run(const struct target *target, const struct dither_check *dither, struct held_run *run,
               uint32_t ends, struct placement *placement) {
    const bool saw_top = (ends & PF_PICTURE_SAW_TOP) != 0;
    const bool saw_bottom = (ends & PF_PICTURE_SAW_BOTTOM) != 0;

    /* With the height open, a margin or a part of a pattern may be shorter than it is drawn. */
    if (saw_top && (!target->height_is_open || !begins_like_screen(target, run))) {
        placement->anchor = ANCHOR_TOP;
        return true;
    }
    if (saw_bottom && !target->height_is_open) {
        placement->anchor = ANCHOR_BOTTOM;
        placement->top = target->screen->height - run->count;
        placement->tile_top = placement->top;
        return true;
    }
    return search(target, dither, run, saw_top, placement);
}
