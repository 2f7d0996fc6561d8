#include "moves.h"

#include <stdlib.h>

#define NO_PIXEL (-1)

enum frames {
    EVEN_FRAMES,
    ODD_FRAMES,
    ALL_FRAMES,
    FRAME_CHOICES
};

/* A draw picks the first move whose bound it is below; the rest go to swap_frames. */
enum {
    SIMILAR_PIXEL_BELOW = 3,
    NEIGHBOUR_BELOW = 6,
    SAME_REMAINDER_BELOW = 10,
    SWAP_REMAINDERS_AT = 10,
    ALL_DRAWS = 16
};

/* 2, 4, 8... each as likely, so that small and large scales both get their turn. */
static int random_scale(struct search *search, int scales) {
    return 2 << random_below(search, scales);
}

static int remainder_of(const struct search *search, int pixel) {
    return threshold(search, 0, pixel) % search->remainders;
}

static int pixel_with_same_remainder(struct search *search, int pixel) {
    const int wanted = remainder_of(search, pixel);
    int other = pixel;
    while (other == pixel || remainder_of(search, other) != wanted) {
        other = random_below(search, search->pixels);
    }
    return other;
}

static int difference_between(const struct search *search, int a, int b) {
    int difference = 0;
    for (int frame = 0; frame < search->recipe->cycle; frame++) {
        difference += abs(threshold(search, frame, a) - threshold(search, frame, b));
    }
    return difference;
}

/* The closest of 2 to 128 random pixels. Late in the search, only pixels that are nearly alike can
 * still change places. */
static int similar_pixel(struct search *search, int pixel) {
    int best = pixel;
    int least = INT32_MAX;
    for (int tries = random_scale(search, 7); tries > 0; tries--) {
        const int other = random_below(search, search->pixels);
        const int difference = difference_between(search, pixel, other);
        if (difference != 0 && difference < least) {
            least = difference;
            best = other;
        }
    }
    return best;
}

/* Any of the 3 x 3 around it; the tile wraps. */
static int neighbour(struct search *search, int pixel) {
    const int side = search->recipe->side;
    const int dx = random_below(search, 3) - 1;
    const int dy = random_below(search, 3) - 1;

    const int x = (pixel % side + dx + side) % side;
    const int y = (pixel / side + dy + side) % side;
    return y * side + x;
}

static void swap_pixels(struct search *search, int a, int b, enum frames frames) {
    const int first = frames == ODD_FRAMES ? 1 : 0;
    const int step = frames == ALL_FRAMES ? 1 : 2;
    for (int frame = first; frame < search->recipe->cycle; frame += step) {
        const int16_t held = threshold(search, frame, a);
        set_threshold(search, frame, a, threshold(search, frame, b));
        set_threshold(search, frame, b, held);
    }
}

/* Another pixel with `in_first` in frame `first`, if possible one with `in_second` in `second`. */
static int find_partner(struct search *search, int pixel, int first, int16_t in_first, int second,
                        int16_t in_second) {
    const int start = random_below(search, search->pixels);
    int found = NO_PIXEL;
    for (int i = 0; i < search->pixels; i++) {
        const int candidate = (start + i) & (search->pixels - 1);
        if (candidate == pixel || threshold(search, first, candidate) != in_first) {
            continue;
        }
        if (threshold(search, second, candidate) == in_second) {
            return candidate;
        }
        found = candidate;
    }
    return found;
}

/* Swaps two frames of one parity in a pixel, then in others until both frames have their counts
 * back. False if the chain breaks or grows too long. */
static bool swap_frames(struct search *search, int pixel) {
    const int cycle = search->recipe->cycle;
    const int first = random_below(search, cycle);
    const int even_distance = 2 + 2 * random_below(search, cycle / 2 - 1);
    const int second = (first + even_distance) % cycle;

    /* The first frame is one `lost` short until some swap brings it back. */
    const int16_t lost = threshold(search, first, pixel);
    while (pixel != NO_PIXEL && search->change_count + 2 <= MAX_CHANGES) {
        const int16_t gained = threshold(search, second, pixel);
        set_threshold(search, second, pixel, threshold(search, first, pixel));
        set_threshold(search, first, pixel, gained);
        if (gained == lost) {
            return true;
        }
        pixel = find_partner(search, pixel, first, gained, second, lost);
    }
    return false;
}

static void shift_thresholds(struct search *search, int pixel, int shift) {
    for (int frame = 0; frame < search->recipe->cycle; frame++) {
        set_threshold(search, frame, pixel, (int16_t)(threshold(search, frame, pixel) + shift));
    }
}

/* Two groups of pixels trade remainders, at most 16 apart, and keep their steps. */
static void swap_remainders(struct search *search, int pixel) {
    const int reach = random_scale(search, 4);
    const int a = remainder_of(search, pixel);
    const int b = (a + 1 + random_below(search, reach)) % search->remainders;

    for (int other = 0; other < search->pixels; other++) {
        const int remainder = remainder_of(search, other);
        if (remainder == a) {
            shift_thresholds(search, other, b - a);
        } else if (remainder == b) {
            shift_thresholds(search, other, a - b);
        }
    }
}

bool make_random_move(struct search *search) {
    begin_move(search, random_below(search, CHANNELS));
    const int pixel = random_below(search, search->pixels);

    /* With one frame, only whole pixels can change places. */
    const int draw = random_below(search, search->recipe->cycle == 1 ? NEIGHBOUR_BELOW : ALL_DRAWS);

    if (draw < SIMILAR_PIXEL_BELOW) {
        swap_pixels(search, pixel, similar_pixel(search, pixel), ALL_FRAMES);
    } else if (draw < NEIGHBOUR_BELOW) {
        swap_pixels(search, pixel, neighbour(search, pixel), ALL_FRAMES);
    } else if (draw < SAME_REMAINDER_BELOW) {
        const int other = pixel_with_same_remainder(search, pixel);
        const enum frames frames = (enum frames)random_below(search, FRAME_CHOICES);
        swap_pixels(search, pixel, other, frames);
    } else if (draw == SWAP_REMAINDERS_AT && search->remainders > 1) {
        swap_remainders(search, pixel);
    } else {
        return swap_frames(search, pixel);
    }
    return true;
}
