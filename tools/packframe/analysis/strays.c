#include "analysis/strays.h"

#include "io/report.h"

#include <stdlib.h>

#define MOST_STRAYS 16U

/* Another dither differs in one pixel of 100 or more, even where the levels are nearly codes. */
#define FREE_PIXELS_PER_STRAY 512U

bool stray_search_begin(struct stray_search *search, const struct coding *coding) {
    *search = (struct stray_search){.modes = calloc(BUILT_IN_MODES, sizeof *search->modes)};
    if (search->modes == NULL) {
        return failure("out of memory");
    }

    for (pf_dither_mode mode = 0; mode < BUILT_IN_MODES; mode++) {
        if (!dither_check_begin(&search->modes[mode], pf_dither_mode_table(mode), coding)) {
            return false;
        }
    }
    return true;
}

void stray_search_free(struct stray_search *search) {
    for (size_t mode = 0; search->modes != NULL && mode < BUILT_IN_MODES; mode++) {
        dither_check_free(&search->modes[mode]);
    }
    free(search->modes);
    search->modes = NULL;
}

static bool is_free(const struct pairing *pixels, size_t x) {
    for (size_t channel = 0; channel < 3; channel++) {
        const uint32_t level = level_at(pixels->expected, pixels->coding.format, 3 * x + channel);
        const struct code_range range = range_of_level(&pixels->coding, channel, level);
        if (range.low != range.high) {
            return true;
        }
    }
    return false;
}

static const struct dither_phase *best_of(const struct dither_check *check) {
    return &check->phases[best_phase(check)];
}

void stray_search_span(struct stray_search *search, const struct span *span) {
    if (search->modes == NULL) {
        return;
    }

    const uint64_t enough = (uint64_t)MOST_STRAYS * FREE_PIXELS_PER_STRAY;
    for (size_t x = 0; x < span->pixels.width && search->free_pixels < enough; x++) {
        search->free_pixels += is_free(&span->pixels, x);
    }

    for (size_t mode = 0; mode < BUILT_IN_MODES; mode++) {
        if (best_of(&search->modes[mode])->wrong <= MOST_STRAYS) {
            dither_check_span(&search->modes[mode], span);
        }
    }
}

const struct dither_phase *find_strays(const struct stray_search *search, pf_dither_mode *mode) {
    if (search->modes == NULL) {
        return NULL;
    }

    /* Of equals, the one with no dither at all is named. */
    *mode = PF_DITHER_TRUNCATE;
    for (pf_dither_mode other = 0; other < BUILT_IN_MODES; other++) {
        if (best_of(&search->modes[other])->wrong < best_of(&search->modes[*mode])->wrong) {
            *mode = other;
        }
    }

    const struct dither_phase *best = best_of(&search->modes[*mode]);
    const bool are_few = best->wrong * FREE_PIXELS_PER_STRAY <= search->free_pixels;
    return best->wrong > 0 && are_few ? best : NULL;
}
