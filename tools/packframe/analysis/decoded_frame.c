#include "analysis/decoded_frame.h"

#include <stdlib.h>

/* A dither moves a large share of the subpixels, and bit errors fewer than one in this many. */
#define LEAST_MOVING_SHARE 64U

static bool is_tinted(uint32_t level) {
    return level != 0 && level != UINT16_MAX;
}

static uint32_t decoded_level(uint32_t code, uint32_t bits) {
    return bits > 8 ? level_of_code(code, bits) : level_of_byte(mean_level(code, 1, bits));
}

bool could_be_decoded(const struct picture *picture, uint32_t bits) {
    if (picture->format != format_for_bits(bits)) {
        return false;
    }

    bool has_tint = false;
    for (size_t i = 0; i < (size_t)3 * picture->width * picture->height; i++) {
        const uint32_t level = level_at(picture->pixels, picture->format, i);
        if (!is_tinted(level)) {
            continue;
        }
        if (level != decoded_level(truncated(level, bits), bits)) {
            return false;
        }
        has_tint = true;
    }
    return has_tint;
}

void likeness_add_pixels(struct frame_likeness *likeness, const struct pairing *pixels) {
    const uint32_t bits = pixels->coding.bits;
    const pf_pixel_format format = format_for_bits(bits);

    uint32_t tinted = 0;
    uint32_t moved = 0;
    uint32_t moved_far = 0;
    for (size_t i = 0; i < (size_t)3 * pixels->width; i++) {
        const uint32_t level = level_at(pixels->expected, format, i);
        const int distance =
            abs((int)value_at(pixels->found, format, i) - (int)truncated(level, bits));
        tinted += is_tinted(level);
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
