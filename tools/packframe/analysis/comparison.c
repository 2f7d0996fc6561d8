#include "analysis/comparison.h"

#include "io/report.h"

#include <stdlib.h>

/* A row with more than one wrong pixel in this many says nothing about the dither. */
#define GARBLED_SHARE 4U

bool comparison_begin(struct comparison *comparison, const struct comparison_request *request) {
    *comparison = (struct comparison){
        .request = *request, .placement.choices = 1, .is_holding = !request->starts_at_top};

    const struct picture *screen = request->target.screen;
    if (comparison->is_holding &&
        !held_run_begin(&comparison->held, screen->width, screen->height)) {
        return false;
    }

    comparison->deep_row = malloc(DEEP_ROW_SIZE);
    if (comparison->deep_row == NULL) {
        return failure("out of memory");
    }

    const struct coding *coding = &request->target.coding;
    if (request->dither != NULL) {
        return dither_check_begin(&comparison->dither, request->dither, coding);
    }
    if (is_dithered(coding) && !is_8_to_6(coding)) {
        return stray_search_begin(&comparison->strays, coding);
    }
    return true;
}

void comparison_free(struct comparison *comparison) {
    dither_check_free(&comparison->dither);
    stray_search_free(&comparison->strays);
    held_run_free(&comparison->held);
    free(comparison->deep_row);
    comparison->deep_row = NULL;
}

static void add_wrong(struct comparison *comparison, uint32_t count, struct wrong_pixel first) {
    if (comparison->wrong == 0) {
        comparison->first_wrong = first;
    }
    comparison->wrong += count;
}

static void add_beyond_screen(struct comparison *comparison, const struct seen_row *row,
                              uint32_t count, uint32_t x, uint32_t y) {
    const struct wrong_pixel first = {.frame = comparison->placement.frame,
                                      .x = x,
                                      .y = y,
                                      .clock = row->clock,
                                      .is_beyond_screen = true};
    add_wrong(comparison, count, first);
}

/* Returns how many pixels no dither could make. */
static uint32_t compare_loosely(struct comparison *comparison, const struct span *span) {
    const uint32_t x = first_misfit(&span->pixels);
    if (x == span->pixels.width) {
        return 0;
    }

    const uint32_t count = count_misfits(&span->pixels, UINT32_MAX);
    add_wrong(comparison, count, pixel_unlike_picture(span, x));
    return count;
}

static bool has_colour(const struct seen_row *row) {
    const size_t size = size_of_pixels(format_for_bits(row->bits), row->width);
    uint8_t bits = 0;
    for (size_t i = 0; i < size; i++) {
        bits |= row->pixels[i];
    }
    return bits != 0;
}

static bool uses_low_bits(const pf_decoded_row *row) {
    uint32_t bits = 0;
    for (size_t i = 0; row->deep_rgb != NULL && i < (size_t)3 * row->width; i++) {
        bits |= row->deep_rgb[i];
    }
    return (bits & top_code(DEEP_LINK_BITS - 8)) != 0;
}

static void compare_with_own_frame(struct comparison *comparison, const struct span *span) {
    const struct picture *frame = comparison->request.own_frame;
    struct frame_likeness *likeness = &comparison->likeness;
    likeness->moved_far |= span->pixels.coding.bits != comparison->request.target.coding.bits;
    if (frame == NULL || likeness->moved_far) {
        return;
    }

    struct pairing pixels = span->pixels;
    pixels.expected = pixel_at(frame, span->x, span->y);
    likeness_add_pixels(likeness, &pixels);
}

static void compare_placed_row(struct comparison *comparison, uint32_t index,
                               const struct seen_row *row) {
    const struct picture *screen = comparison->request.target.screen;
    const uint32_t y = comparison->placement.top + index;
    comparison->compared += row->width + row->excess;
    if (y >= screen->height) {
        add_beyond_screen(comparison, row, row->width + row->excess, 0, y);
        comparison->likeness.moved_far = true;
        return;
    }

    const struct span span =
        placed_span(&comparison->request.target, &comparison->placement, index, row);
    const uint32_t wrong = compare_loosely(comparison, &span);
    if (row->excess > 0) {
        add_beyond_screen(comparison, row, row->excess, screen->width, y);
        comparison->likeness.moved_far = true;
    }
    compare_with_own_frame(comparison, &span);

    const bool is_garbled = GARBLED_SHARE * wrong > row->width;
    if (!is_dithered(&span.pixels.coding) || is_garbled || row->is_adrift) {
        return;
    }

    stray_search_span(&comparison->strays, &span);
    if (comparison->dither.table != NULL) {
        dither_check_span(&comparison->dither, &span);
        comparison->dither_compared += row->width;
    }
}

static void release_held_rows(struct comparison *comparison) {
    for (uint32_t i = 0; i < comparison->held.count; i++) {
        compare_placed_row(comparison, i, &comparison->held.rows[i]);
    }
    comparison->held.count = 0;
    comparison->is_holding = false;
}

void compare_row(struct comparison *comparison, const pf_decoded_row *row) {
    const uint32_t width = comparison->request.target.screen->width;
    const struct seen_row seen = see_row(row, width, comparison->deep_row);
    if (!seen.is_cut) {
        comparison->full_rows += row->width == width;
        comparison->odd_rows += row->width != width;
    }

    if (!comparison->saw_colour) {
        comparison->saw_colour = has_colour(&seen);
    }
    if (!comparison->uses_low_bits) {
        comparison->uses_low_bits = uses_low_bits(row);
    }

    if (comparison->is_holding && hold_row(&comparison->held, &seen)) {
        return;
    }

    /* If any are held, they fill the screen, and so start at its top. */
    release_held_rows(comparison);
    compare_placed_row(comparison, row->y, &seen);
}

static void place_held_rows(struct comparison *comparison, const pf_decoded_picture *picture) {
    const struct target *target = &comparison->request.target;
    if (!picture->whole && !place_run(target, &comparison->dither, &comparison->held,
                                      picture->flags, &comparison->placement)) {
        comparison->failed = true;
        return;
    }
    release_held_rows(comparison);

    /* Other rows of the tile may have stood in for another phase. */
    const bool saw_top = (picture->flags & PF_PICTURE_SAW_TOP) != 0;
    if (target->height_is_open && !saw_top && comparison->dither.table != NULL) {
        forget_phases(&comparison->dither);
    }
}

void compare_picture(struct comparison *comparison, const pf_decoded_picture *picture) {
    struct placement *placement = &comparison->placement;
    placement->rows = picture->height;
    if (comparison->held.count > 0) {
        place_held_rows(comparison, picture);
    }

    likeness_end_frame(&comparison->likeness, picture->whole != 0);
    if (!picture->whole && comparison->part_count < MAX_PARTS) {
        comparison->parts[comparison->part_count++] = *placement;
    }

    *placement = (struct placement){.frame = placement->frame + 1, .choices = 1};
    comparison->is_holding = comparison->request.target.height_is_open;
}
