#include "analysis/decoded_frame.h"

#include "analysis/codes.h"

#include <stdlib.h>

/* A dither moves a large share of the subpixels, and bit errors fewer than one in this many. */
#define LEAST_MOVING_SHARE 64U

static uint8_t code_of(uint8_t level) {
    return level >> (8 - DITHERED_BITS);
}

static bool is_tinted(uint8_t level) {
    return level != 0 && level != UINT8_MAX;
}

bool could_be_decoded(const struct picture *picture) {
    bool has_tint = false;
    const size_t size = picture_size(picture);
    for (size_t i = 0; i < size; i++) {
        const uint8_t level = picture->pixels[i];
        if (!is_tinted(level)) {
            continue;
        }
        if (level != mean_level(code_of(level), 1, DITHERED_BITS)) {
            return false;
        }
        has_tint = true;
    }
    return has_tint;
}

void likeness_add_span(struct frame_likeness *likeness, const struct span *span) {
    uint32_t tinted = 0;
    uint32_t moved = 0;
    uint32_t moved_far = 0;
    for (size_t i = 0; i < (size_t)3 * span->width; i++) {
        const int distance = abs(span->found[i] - code_of(span->expected[i]));
        tinted += is_tinted(span->expected[i]);
        moved += distance > 0;
        moved_far += distance > 1;
    }

    likeness->tinted += tinted;
    likeness->moved += moved;
    likeness->moved_far |= moved_far > 0;
    likeness->frame_has_moved |= moved > 0;
}

void likeness_end_frame(struct frame_likeness *likeness, bool is_whole) {
    if (is_whole && !likeness->frame_has_moved) {
        likeness->has_equal_frame = true;
    }
    likeness->frame_has_moved = false;
}

bool is_own_frame(const struct frame_likeness *likeness) {
    const bool moves_like_dither =
        likeness->moved == 0 || LEAST_MOVING_SHARE * likeness->moved >= likeness->tinted;
    return likeness->has_equal_frame && !likeness->moved_far && moves_like_dither;
}
