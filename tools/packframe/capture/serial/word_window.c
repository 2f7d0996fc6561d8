#include "capture/serial/word_window.h"

#include "capture/columns/rows.h"

void open_window(struct word_window *window, FILE *file, const struct capture *capture) {
    *window = (struct word_window){
        .file = file, .shape = capture_shape(capture), .lane_count = capture_columns(capture)};

    const unsigned bits = window->shape.word_bits;
    for (unsigned word = 0; word <= UINT8_MAX && window->shape.word_bytes == 1; word++) {
        for (unsigned bit = 0; bit < bits; bit++) {
            window->reversed[word] |= (uint8_t)((word >> bit & 1) << (bits - 1 - bit));
        }
    }
}

void flush_window(struct word_window *window) {
    fwrite(window->buffer, 1, window->filled, window->file);
    window->filled = 0;
}

static uint64_t moved_on(uint64_t bits, unsigned count) {
    return with_bits_from(bits >> count, WINDOW_BITS - count, bits >> (WINDOW_BITS - 1) != 0);
}

void write_clock(struct word_window *window) {
    const unsigned bits = window->shape.word_bits;
    const uint64_t mask = ((uint64_t)1 << bits) - 1;
    const bool is_msb_first = (window->shape.flags & PF_SHAPE_MSB_FIRST) != 0;
    uint8_t *out = window->buffer + window->filled;

    for (size_t i = 0; i < window->lane_count; i++) {
        struct lane_window *lane = &window->lanes[i];
        uint64_t word = is_msb_first ? window->reversed[lane->levels & mask] : lane->levels & mask;
        if ((lane->unknown & mask) != 0) {
            word = UNDEFINED_WORD;
        }
        window->has_begun |= word != UNDEFINED_WORD;

        *out++ = (uint8_t)word;
        if (window->shape.word_bytes == 2) {
            *out++ = (uint8_t)(word >> 8);
        }
        lane->levels = moved_on(lane->levels, bits);
        lane->unknown = moved_on(lane->unknown, bits);
    }

    if (window->has_begun) {
        window->filled = (size_t)(out - window->buffer);
    }
    if (window->filled + sizeof(uint16_t) * MAX_SERIAL_LANES > sizeof window->buffer) {
        flush_window(window);
    }
}
