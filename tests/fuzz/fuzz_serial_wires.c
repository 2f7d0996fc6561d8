/* Bit recovery, with no text in the way. Each three bytes are flags, a wait and eight wires'
 * levels. */
#include "capture/serial/serial_capture.h"
#include "text_capture.h"

#define STATE_SIZE 3
#define WIRE_COUNT 8
#define WAIT_SHIFT_MASK 7U
#define ENDLESS_WAIT 0xBFU
#define ENDLESS_SHIFT 32U
#define UNKNOWN_ONES 0x40U

struct player {
    const uint8_t *data;
    size_t size, at;
    uint64_t wanted, time;
};

static bool start(void *source, uint64_t wanted) {
    struct player *player = source;
    *player = (struct player){.data = player->data, .size = player->size, .wanted = wanted};
    return true;
}

static bool read_states(void *source, struct wire_state *states, size_t max_count, size_t *count) {
    struct player *player = source;
    for (*count = 0; *count < max_count && player->at + STATE_SIZE <= player->size; ++*count) {
        const uint8_t *bytes = player->data + player->at;
        const unsigned shift =
            bytes[0] == ENDLESS_WAIT ? ENDLESS_SHIFT : bytes[0] & WAIT_SHIFT_MASK;
        const uint64_t ones = bytes[2] & player->wanted;
        player->time += (uint64_t)(bytes[1] + 1) << shift;
        player->at += STATE_SIZE;

        states[*count] = (bytes[0] & UNKNOWN_ONES) != 0
                             ? (struct wire_state){player->time, 0, ones}
                             : (struct wire_state){player->time, ones, 0};
    }
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct capture capture;
    if (!open_fuzzed_capture(&capture, data, size)) {
        return 0;
    }

    static const struct table_column columns[WIRE_COUNT];
    struct player player = {.data = data, .size = size};
    const struct wires wires = {
        .columns = columns,
        .column_count = WIRE_COUNT,
        .members = {0, 1, 2, 3, 4, 5, 6, 7},
        .count = WIRE_COUNT,
        .unit_seconds = 1e-9,
        .sample_units = (double)(size % 2),
        .source = &player,
        .start = start,
        .read = read_states,
    };
    close_fuzzed_capture(&capture, read_serial_wires(&capture, &wires) == SERIAL_READ);
    return 0;
}
