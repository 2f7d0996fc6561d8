#include "capture/vcd/vcd_wires.h"

#include "capture/columns/name_hints.h"

/* A wire is one bit of a watched net. */
struct tap {
    unsigned bit;
    size_t next; /* wire of the same net, or NO_WIRE */
};

struct wire_reader {
    struct waveform *waveform;
    struct wires wires;
    struct tap taps[MAX_WIRES];
    size_t first_wires[MAX_WIRES]; /* of each watch */
    uint64_t levels, unknown;
    bool has_ended;
};

static bool start(void *source, uint64_t wanted) {
    struct wire_reader *reader = source;
    struct waveform *waveform = reader->waveform;
    if (!restart_changes(&waveform->changes)) {
        return false;
    }

    reader->levels = 0;
    reader->unknown = wanted;
    reader->has_ended = false;
    for (size_t i = 0; i < MAX_WIRES; i++) {
        reader->first_wires[i] = NO_WIRE;
    }

    while (wanted != 0) {
        const unsigned wire = take_wire(&wanted);
        const size_t column = reader->wires.members[wire];
        const size_t watch = number_of_watch(&waveform->changes, watch_column(waveform, column));
        reader->taps[wire] =
            (struct tap){waveform->catalogue.origins[column].bit, reader->first_wires[watch]};
        reader->first_wires[watch] = wire;
    }
    return true;
}

static void take_step(struct wire_reader *reader, const struct changes *changes) {
    uint64_t levels = reader->levels;
    uint64_t unknown = reader->unknown;
    for (size_t i = 0; i < changes->written_count; i++) {
        const struct watch *watch = changes->written[i];
        size_t wire = reader->first_wires[number_of_watch(changes, watch)];
        for (; wire != NO_WIRE; wire = reader->taps[wire].next) {
            const unsigned bit = reader->taps[wire].bit;
            levels = (levels & ~wire_bit(wire)) | (watch->after.value[0] >> bit & 1) << wire;
            unknown = (unknown & ~wire_bit(wire)) | (watch->after.unknown[0] >> bit & 1) << wire;
        }
    }

    reader->levels = levels;
    reader->unknown = unknown;
}

static bool read_states(void *source, struct wire_state *states, size_t max_count, size_t *count) {
    struct wire_reader *reader = source;
    struct changes *changes = &reader->waveform->changes;
    size_t filled = 0;
    while (filled < max_count && !reader->has_ended) {
        reader->has_ended = !next_step(changes);
        take_step(reader, changes);
        states[filled++] = (struct wire_state){changes->time, reader->levels, reader->unknown};
    }

    *count = filled;
    return !changes_failed(changes);
}

static bool is_wire(const struct table_column *column) {
    return holds_bits(column) && column->bits == 1;
}

/* False if they are too many. A lane's name is always telling enough, and so is a clock's. */
static bool list_wires(const struct catalogue *catalogue, size_t column_count, enum name_role least,
                       struct wires *wires) {
    wires->count = 0;
    for (size_t i = 0; i < column_count; i++) {
        const enum name_role role = role_of_name(catalogue->columns[i].name);
        const bool is_telling = role == least || role == ROLE_LANE || role == ROLE_CLOCK;
        if (!is_wire(&catalogue->columns[i]) || (least != ROLE_NONE && !is_telling)) {
            continue;
        }

        if (wires->count == MAX_WIRES) {
            return false;
        }
        wires->members[wires->count++] = i;
    }
    return true;
}

/* Takes as many as fit. The less telling names go first, then the bits of vectors. */
static bool find_wires(const struct catalogue *catalogue, struct wires *wires) {
    if (!wires->has_buses && list_wires(catalogue, catalogue->count, ROLE_NONE, wires)) {
        return true;
    }
    return list_wires(catalogue, catalogue->count, ROLE_DATA, wires) ||
           list_wires(catalogue, catalogue->count, ROLE_LANE, wires) ||
           list_wires(catalogue, catalogue->variable_count, ROLE_DATA, wires) ||
           list_wires(catalogue, catalogue->variable_count, ROLE_LANE, wires);
}

static bool has_only_clocks(const struct wires *wires) {
    for (size_t i = 0; i < wires->count; i++) {
        if (role_of_name(name_of_wire(wires, i)) != ROLE_CLOCK) {
            return false;
        }
    }
    return true;
}

enum serial_outcome read_vcd_wires(struct waveform *waveform, const struct column_request *request,
                                   bool has_buses) {
    const struct definitions *definitions = &waveform->definitions;
    struct wire_reader reader = {.waveform = waveform};
    struct wires *wires = &reader.wires;
    *wires = (struct wires){
        .columns = waveform->catalogue.columns,
        .column_count = waveform->catalogue.count,
        .count = request->count,
        .is_requested = request->count > 0,
        .has_buses = has_buses,
        .unit_seconds = definitions->unit_seconds,
        .source = &reader,
        .start = start,
        .read = read_states,
    };
    memcpy(wires->members, request->columns, request->count * sizeof *request->columns);
    if (definitions->sample_rate_hz > 0 && definitions->unit_seconds > 0) {
        wires->sample_units = 1 / (definitions->sample_rate_hz * definitions->unit_seconds);
    }

    const bool is_listed = wires->is_requested || find_wires(&waveform->catalogue, wires);
    if (has_buses && (!is_listed || has_only_clocks(wires))) {
        return SERIAL_ABSENT;
    }
    if (!is_listed) {
        refuse_wires(waveform->capture, wires, "it has too many wires to choose from");
        return SERIAL_FAILED;
    }
    return read_serial_wires(waveform->capture, wires);
}
