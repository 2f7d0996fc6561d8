#include "capture/comparison.h"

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

/* Every dither stays between the codes around v/4 and those around 63v/255. */
static bool could_be_dithered(uint32_t value, uint32_t code) {
    return code >= 63 * value / 255 && code <= (value + 3) / 4;
}

static void note_mismatch(struct mismatches *tally, const pf_decoded_row *row, uint32_t x,
                          const uint8_t expected[3]) {
    if (tally->wrong++ == 0) {
        tally->first_x = tally->min_x = tally->max_x = x;
        tally->first_y = row->y;
        tally->bits = row->bits;
        memcpy(tally->found, row->rgb + (size_t)3 * x, 3);
        memcpy(tally->expected, expected, 3);
    }
    tally->min_x = x < tally->min_x ? x : tally->min_x;
    tally->max_x = x > tally->max_x ? x : tally->max_x;
}

void compare_row(struct comparison *comparison, const pf_decoded_row *row) {
    static const uint8_t off_screen[3] = {0};
    struct screen *screen = &comparison->screen;
    const uint8_t *reference = row->y < screen->height ? screen_row(screen, row->y) : NULL;
    comparison->open.compared += row->width;
    for (uint32_t x = 0; x < row->width; x++) {
        const bool on_screen = reference != NULL && x < screen->width;
        const uint8_t *expected = on_screen ? reference + (size_t)3 * x : off_screen;
        bool fits = on_screen;
        for (size_t c = 0; c < 3; c++) {
            const uint8_t value = row->rgb[(size_t)3 * x + (comparison->swap_red_blue ? 2 - c : c)];
            fits &= row->bits == 6 ? could_be_dithered(expected[c], value)
                                   : ((expected[c] ^ value) & comparison->kept_bits) == 0;
        }
        if (!fits) {
            note_mismatch(&comparison->open, row, x, expected);
        }
    }
}

void compare_picture(struct comparison *comparison, const pf_decoded_picture *picture) {
    const struct mismatches open = comparison->open;
    struct mismatches *tally = picture->whole ? &comparison->whole : &comparison->partial;
    const struct mismatches before = picture->whole ? *tally : (struct mismatches){0};
    if (before.wrong == 0 && (picture->whole || comparison->whole_pictures == 0)) {
        comparison->first_wrong_frame = comparison->pictures;
    }
    *tally = before.wrong == 0 ? open : before;
    tally->compared = before.compared + open.compared;
    tally->wrong = before.wrong + open.wrong;
    if (open.wrong != 0) {
        tally->min_x = open.min_x < tally->min_x ? open.min_x : tally->min_x;
        tally->max_x = open.max_x > tally->max_x ? open.max_x : tally->max_x;
    }
    comparison->whole_pictures += picture->whole;
    comparison->pictures++;
    comparison->open = (struct mismatches){0};
}

void comparison_free(struct comparison *comparison) {
    screen_free(&comparison->screen);
}
