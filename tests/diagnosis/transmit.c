/* The mistakes that a transmitter makes on its pixels. */
#include "diagnosis/scenario.h"

enum dither_mistake {
    DITHER_RIGHT,
    DITHER_WRAPS,
    DITHER_ABSENT,
    DITHER_OTHER_MODE,
    DITHER_FROZEN /* last, since it takes two frames to show */
};

struct pixel_mistakes {
    enum dither_mistake dither;
    int shift_x, shift_y;
    uint32_t flips;
    uint32_t colours[3];
    uint32_t stuck_colour, stuck_mask, stuck_value;
};

static int random_nonzero(struct scenario *scenario, uint32_t most) {
    const int size = 1 + (int)pick(scenario, most);
    return pick(scenario, 2) != 0 ? size : -size;
}

static struct pixel_mistakes choose_mistakes(struct scenario *scenario, uint32_t bits,
                                             bool sticks_a_bit) {
    struct pixel_mistakes mistakes = {.colours = {0, 1, 2}};
    const bool has_frames = scenario->extent != MID_PICTURE;
    if (has(scenario, KIND(DITHER))) {
        mistakes.dither = 1 + pick(scenario, has_frames ? DITHER_FROZEN : DITHER_FROZEN - 1);
    }

    /* A vertical shift shows only against vertical blanking. */
    if (has(scenario, KIND(SHIFT))) {
        const uint32_t axes = has_frames ? 1 + pick(scenario, 3) : 1;
        mistakes.shift_x = (axes & 1) != 0 ? random_nonzero(scenario, 6) : 0;
        mistakes.shift_y = (axes & 2) != 0 ? random_nonzero(scenario, 3) : 0;
    }
    if (has(scenario, KIND(FLIP))) {
        mistakes.flips = 1 + pick(scenario, 3);
    }

    if (has(scenario, KIND(COLOUR_ORDER))) {
        static const uint32_t orders[5][3] = {
            {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
        memcpy(mistakes.colours, orders[pick(scenario, 5)], sizeof mistakes.colours);
    }
    if (sticks_a_bit) {
        mistakes.stuck_colour = pick(scenario, 3);
        mistakes.stuck_mask = 1U << pick(scenario, bits);
        mistakes.stuck_value = pick(scenario, 2) * mistakes.stuck_mask;
    }
    return mistakes;
}

/* The picture as values of the link's depth. The caller frees. */
static uint8_t *link_values(const struct scenario *scenario, pf_config sent,
                            enum dither_mistake mistake, uint32_t frame) {
    const struct picture *picture = &scenario->picture;
    if (pf_config_link_bits(&sent) == 8) {
        return memcpy(allocate(picture_size(picture)), picture->pixels, picture_size(picture));
    }

    if (mistake == DITHER_ABSENT) {
        sent.dither = PF_DITHER_TRUNCATE;
    } else if (mistake == DITHER_OTHER_MODE) {
        sent.dither++;
    }
    uint8_t *codes =
        dithered_picture(&sent, picture->pixels, mistake == DITHER_FROZEN ? 5 : 5 + frame);

    /* An adder that does not saturate overflows in so many frames of four. */
    for (size_t i = 0; mistake == DITHER_WRAPS && i < picture_size(picture); i++) {
        if (picture->pixels[i] + (i + frame) % 4 > 255) {
            codes[i] = 0;
        }
    }
    return codes;
}

static uint32_t sent_colour(const struct scenario *scenario, const struct pixel_mistakes *mistakes,
                            const uint8_t *pixel, uint32_t colour, uint32_t bits) {
    const uint32_t value = pixel[mistakes->colours[colour]];
    uint32_t sent = value;
    if (has(scenario, KIND(BIT_ORDER))) {
        sent = 0;
        for (uint32_t bit = 0; bit < bits; bit++) {
            sent |= (value >> bit & 1) << (bits - 1 - bit);
        }
    }
    if (colour == mistakes->stuck_colour) {
        sent = (sent & ~mistakes->stuck_mask) | mistakes->stuck_value;
    }
    return sent;
}

static void distort(const struct scenario *scenario, const struct pixel_mistakes *mistakes,
                    const uint8_t *values, uint32_t bits, uint8_t *out) {
    static const uint8_t black[3] = {0};
    const int width = (int)scenario->picture.width;
    const int height = (int)scenario->picture.height;
    for (int i = 0; i < width * height; i++, out += 3) {
        const int x = i % width - mistakes->shift_x;
        const int y = i / width - mistakes->shift_y;
        const int from_x = (mistakes->flips & 1) != 0 ? width - 1 - x : x;
        const int from_y = (mistakes->flips & 2) != 0 ? height - 1 - y : y;

        const bool is_outside = x < 0 || x >= width || y < 0 || y >= height;
        const bool is_lost = has(scenario, KIND(LAST_PIXEL)) && i % width == width - 1;
        const uint8_t *pixel =
            is_outside || is_lost ? black : values + (ptrdiff_t)3 * (from_y * width + from_x);
        for (uint32_t colour = 0; colour < 3; colour++) {
            out[colour] = (uint8_t)sent_colour(scenario, mistakes, pixel, colour, bits);
        }
    }
}

struct stream transmit(struct scenario *scenario, const pf_config *sent, uint32_t frames,
                       bool sticks_a_bit) {
    pf_config config = *sent;
    config.source_bits = pf_config_link_bits(sent);
    const struct pixel_mistakes mistakes =
        choose_mistakes(scenario, config.source_bits, sticks_a_bit);

    const struct packer made = make_packer(&config);
    const size_t capacity = (size_t)made.sizes.frame_bytes;
    struct stream stream = {.bytes = allocate(frames * capacity), .lanes = made.sizes.lanes};
    uint8_t *pixels = allocate(picture_size(&scenario->picture));
    for (uint32_t frame = 0; frame < frames; frame++) {
        uint8_t *values = link_values(scenario, *sent, mistakes.dither, frame);
        distort(scenario, &mistakes, values, config.source_bits, pixels);
        free(values);

        size_t written = 0;
        assert_ok(pf_pack_frame(made.packer, pixels, row_size(&config), stream.bytes + stream.size,
                                capacity, &written));
        stream.size += written;
    }

    free(pixels);
    free(made.workspace);
    return stream;
}
