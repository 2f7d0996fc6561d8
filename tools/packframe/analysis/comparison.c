#include "analysis/comparison.h"

#include <string.h>

bool comparison_begin(struct comparison *comparison, const struct picture *reference, enum fit fit,
                      const char *name, const pf_timing *timing) {
    *comparison = (struct comparison){
        .screen = {.width = timing->hactive != 0 ? timing->hactive : reference->width,
                   .height = timing->vactive != 0 ? timing->vactive : reference->height},
        .kept_bits = 0xFF,
    };
    return screen_show(&comparison->screen, reference, fit, name);
}

/* A mode aims at a mean of v/4 or of 63v/255, which is a little less, and uses only the codes next
 * to its aim. So any dither stays between the lower aim rounded down and the higher rounded up. */
static bool could_be_dithered(uint32_t value, uint32_t code) {
    const uint32_t lowest = 63 * value / 255;
    const uint32_t highest = (value + 3) / 4;
    return code >= lowest && code <= highest;
}

static bool pixel_matches(const struct comparison *comparison, const uint8_t expected[3],
                          const uint8_t found[3], uint32_t bits) {
    for (size_t channel = 0; channel < 3; channel++) {
        const uint8_t value = found[comparison->swap_red_blue ? 2 - channel : channel];
        const bool matches = bits == 6 ? could_be_dithered(expected[channel], value)
                                       : ((expected[channel] ^ value) & comparison->kept_bits) == 0;
        if (!matches) {
            return false;
        }
    }
    return true;
}

static void note_mismatch(struct mismatches *tally, const pf_decoded_row *row, uint32_t x,
                          const uint8_t expected[3]) {
    if (tally->wrong == 0) {
        tally->min_x = x;
        tally->first_x = x;
        tally->first_y = row->y;
        tally->bits = row->bits;
        memcpy(tally->found, row->rgb + (size_t)3 * x, 3);
        memcpy(tally->expected, expected, 3);
    }

    tally->wrong++;
    if (x < tally->min_x) {
        tally->min_x = x;
    }
}

void compare_row(struct comparison *comparison, const pf_decoded_row *row) {
    static const uint8_t black[3] = {0};
    struct screen *screen = &comparison->screen;
    const uint8_t *reference = row->y < screen->height ? screen_row(screen, row->y) : NULL;

    comparison->open.compared += row->width;
    for (uint32_t x = 0; x < row->width; x++) {
        const size_t offset = (size_t)3 * x;
        const bool off_screen = reference == NULL || x >= screen->width;
        if (off_screen) {
            note_mismatch(&comparison->open, row, x, black);
        } else if (!pixel_matches(comparison, reference + offset, row->rgb + offset, row->bits)) {
            note_mismatch(&comparison->open, row, x, reference + offset);
        }
    }
}

static void add_mismatches(struct mismatches *total, const struct mismatches *more) {
    const uint64_t compared = total->compared + more->compared;
    const uint64_t wrong = total->wrong + more->wrong;

    if (total->wrong == 0) {
        *total = *more;
    } else if (more->wrong != 0 && more->min_x < total->min_x) {
        total->min_x = more->min_x;
    }
    total->compared = compared;
    total->wrong = wrong;
}

void compare_picture(struct comparison *comparison, const pf_decoded_picture *picture) {
    if (picture->whole) {
        if (comparison->whole.wrong == 0) {
            comparison->first_wrong_frame = comparison->pictures;
        }
        add_mismatches(&comparison->whole, &comparison->open);
        comparison->whole_pictures++;
    } else {
        if (comparison->whole_pictures == 0) {
            comparison->first_wrong_frame = comparison->pictures;
        }
        comparison->partial = comparison->open;
    }

    comparison->pictures++;
    comparison->open = (struct mismatches){0};
}

void comparison_free(struct comparison *comparison) {
    screen_free(&comparison->screen);
}
