#include "analysis/screen_choice.h"

#include "analysis/stated.h"

/* Rows to spare on a pattern of open height, for a checker's squares. */
#define SPARE_PATTERN_ROWS 192U

static uint32_t at_most_active(uint64_t rows) {
    return rows < PF_MAX_ACTIVE ? (uint32_t)rows : PF_MAX_ACTIVE;
}

static void choose_width(const struct pass *pass, const struct picture *original,
                         struct screen_choice *screen) {
    screen->width = pass->config.timing.hactive;
    if (screen->width != 0) {
        return;
    }

    /* With no MSA, an eDP row comes padded to a whole pixel on every lane. */
    const uint32_t widest = pass->census.widest;
    const bool picture_fits =
        widest >= original->width && widest - original->width < pass->config.edp_lanes;
    if (widest != 0 && !picture_fits) {
        screen->width = widest;
    } else {
        screen->width = original->width;
        screen->width_source = SIDE_GUESSED;
    }
}

static void choose_height(const struct pass *pass, const struct reference *reference,
                          struct screen_choice *screen) {
    const struct picture *original = &reference->original;
    const uint64_t tallest = pass->census.tallest;
    screen->height = pass->config.timing.vactive;
    if (screen->height != 0) {
        return;
    }

    const bool is_padded = screen->width > original->width || tallest > original->height;
    if (reference->is_pattern) {
        /* No pattern changes more often than once in a third of its height. */
        screen->height = at_most_active(3 * tallest + SPARE_PATTERN_ROWS);
        screen->height_source = SIDE_OPEN;
    } else if (reference->fit == FIT_SCALE) {
        const uint64_t scaled = (uint64_t)original->height * screen->width + original->width / 2;
        screen->height = at_most_active(scaled < original->width ? 1 : scaled / original->width);
        screen->height_source = SIDE_GUESSED;
    } else if (is_padded && reference->fit == FIT_CENTER) {
        screen->height = at_most_active(original->height + 2 * tallest);
        screen->height_source = SIDE_OPEN;
    } else {
        screen->height = original->height;
        screen->height_source = SIDE_GUESSED;
    }
}

struct screen_choice choose_screen_size(const struct capture *capture, const struct pass *pass,
                                        const struct reference *reference) {
    struct screen_choice screen = {0};
    choose_width(pass, &reference->original, &screen);
    if (screen.width == 0) {
        return (struct screen_choice){0};
    }
    choose_height(pass, reference, &screen);

    const pf_timing *stated = stated_screen(capture);
    screen.is_stated =
        stated != NULL && stated->hactive == screen.width && stated->vactive == screen.height;
    return screen;
}
