#include "analysis/comparison.h"

#include "analysis/codes.h"

#include <string.h>

bool comparison_begin(struct comparison *comparison, const struct picture *screen,
                      const pf_dither_table *dither) {
    *comparison = (struct comparison){.screen = screen};
    if (dither == NULL) {
        return true;
    }
    return dither_check_begin(&comparison->dither, dither);
}

static void add_wrong(struct mismatches *tally, const struct span *span, uint32_t bits, uint32_t x,
                      uint32_t count) {
    if (tally->wrong == 0) {
        tally->first = (struct wrong_pixel){
            .frame = span->frame, .x = x, .y = span->y, .clock = span->clock, .bits = bits};
        memcpy(tally->first.found, span->found + (size_t)3 * x, 3);
        if (x < span->width) {
            memcpy(tally->first.expected, span->expected + (size_t)3 * x, 3);
        }
    }
    tally->wrong += count;
}

void compare_row(struct comparison *comparison, const pf_decoded_row *row, uint64_t clock) {
    const struct picture *screen = comparison->screen;
    struct span span = {
        .found = row->rgb, .y = row->y, .frame = comparison->pictures, .clock = clock};
    comparison->open.compared += row->width;

    if (row->y < screen->height) {
        span.expected = picture_row(screen, row->y);
        span.width = row->width < screen->width ? row->width : screen->width;
        if (comparison->dither.table != NULL && row->bits == DITHERED_BITS) {
            dither_check_span(&comparison->dither, &span);
        }

        const uint32_t x = next_misfit(span.expected, span.found, row->bits, 0, span.width);
        if (x < span.width) {
            add_wrong(&comparison->open, &span, row->bits, x,
                      count_misfits(span.expected, span.found, row->bits, span.width, UINT32_MAX));
        }
    }
    if (row->width > span.width) {
        add_wrong(&comparison->open, &span, row->bits, span.width, row->width - span.width);
    }
}

static void add_mismatches(struct mismatches *total, const struct mismatches *more) {
    if (total->wrong == 0) {
        total->first = more->first;
    }
    total->compared += more->compared;
    total->wrong += more->wrong;
}

void compare_picture(struct comparison *comparison, const pf_decoded_picture *picture) {
    if (picture->whole) {
        add_mismatches(&comparison->whole, &comparison->open);
        comparison->whole_pictures++;
    } else {
        comparison->partial = comparison->open;
    }

    comparison->pictures++;
    comparison->open = (struct mismatches){0};
}

const struct wrong_pixel *first_wrong_pixel(const struct comparison *comparison) {
    const struct mismatches *result = comparison_result(comparison);
    if (result->wrong > 0) {
        return &result->first;
    }

    const struct dither_check *dither = &comparison->dither;
    if (dither->table == NULL) {
        return NULL;
    }
    const struct dither_phase *phase = &dither->phases[best_phase(dither)];
    return phase->wrong > 0 ? &phase->first : NULL;
}

void comparison_free(struct comparison *comparison) {
    dither_check_free(&comparison->dither);
}
