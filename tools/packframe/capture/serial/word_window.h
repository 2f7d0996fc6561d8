/* Collects each lane's levels bit by bit, and writes them as raw words. */
#ifndef CAPTURE_SERIAL_WORD_WINDOW_H
#define CAPTURE_SERIAL_WORD_WINDOW_H

#include "capture/serial/wiring.h"

#define WINDOW_BITS 64
#define WINDOW_BUFFER_SIZE 16384

/* Bit 0 is the first of the next word. The top bit is the lane's present state, which lasts. */
struct lane_window {
    uint64_t levels, unknown;
};

struct word_window {
    FILE *file; /* an error in writing is left in it */
    pf_link_shape shape;
    size_t lane_count;
    struct lane_window lanes[MAX_SERIAL_LANES];
    bool has_begun; /* with a known word */

    uint8_t reversed[UINT8_MAX + 1];
    size_t filled;
    uint8_t buffer[WINDOW_BUFFER_SIZE];
};

void open_window(struct word_window *window, FILE *file, const struct capture *capture);

static inline uint64_t with_bits_from(uint64_t bits, unsigned first, bool value) {
    const uint64_t later = UINT64_MAX << first;
    return (bits & ~later) | (later & -(uint64_t)value);
}

/* Writes a word of each lane, and moves the window on. Leading clocks of unknown words are dropped.
 */
void write_clock(struct word_window *window);

void flush_window(struct word_window *window);

#endif
