#include "analysis/span.h"

struct wrong_pixel pixel_unlike_codes(const struct span *span, uint32_t index,
                                      const uint8_t *codes) {
    const uint32_t bits = span->pixels.coding.bits;
    struct wrong_pixel pixel = {.frame = span->frame,
                                .x = span->x + index,
                                .y = span->y,
                                .clock = span->clock,
                                .bits = bits};

    for (size_t channel = 0; channel < 3; channel++) {
        const size_t at = (size_t)3 * index + channel;
        pixel.found[channel] = value_at(span->pixels.found, format_for_bits(bits), at);
        pixel.expected[channel] = value_at(codes, format_for_bits(bits), at);
    }
    return pixel;
}

static double value_for_message(const struct coding *coding, size_t channel, uint32_t value) {
    if (coding->format == PF_BYTES_RGB) {
        return value;
    }
    if (is_sent_unchanged(coding, channel)) {
        return truncated(value, coding->bits);
    }

    const uint32_t hundredths = scaled_mean(value, 1, LEVEL_BITS, 100 * top_code(coding->bits));
    return hundredths / 100.0;
}

struct wrong_pixel pixel_unlike_picture(const struct span *span, uint32_t index) {
    const struct pairing *pixels = &span->pixels;
    struct wrong_pixel pixel = pixel_unlike_codes(span, index, pixels->found);

    for (size_t channel = 0; channel < 3; channel++) {
        const uint32_t value =
            value_at(pixels->expected, pixels->coding.format, (size_t)3 * index + channel);
        pixel.expected[channel] = value_for_message(&pixels->coding, channel, value);
    }
    return pixel;
}
