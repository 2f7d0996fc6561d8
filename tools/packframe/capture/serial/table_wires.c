/* A table of samples as wires. A unit of time is a row. */
#include "capture/column_names.h"
#include "capture/serial/serial_capture.h"

#define BATCH_CELLS 1024

struct row_reader {
    const struct table *table;
    struct wires wires;

    size_t chosen[MAX_WIRES];
    unsigned wire_of_chosen[MAX_WIRES];
    size_t chosen_count;
    struct wire_state state; /* of the latest row */
    uint64_t rows;
    bool has_ended;
};

static bool start(void *source, uint64_t wanted) {
    struct row_reader *reader = source;
    reader->state = (struct wire_state){.unknown = wanted};
    reader->rows = 0;
    reader->has_ended = false;

    for (reader->chosen_count = 0; wanted != 0; reader->chosen_count++) {
        const unsigned wire = take_wire(&wanted);
        reader->wire_of_chosen[reader->chosen_count] = wire;
        reader->chosen[reader->chosen_count] = reader->wires.members[wire];
    }
    return reader->table->start(reader->table->source, reader->chosen, reader->chosen_count);
}

/* Returns whether the row differs from the one before. */
static bool take_row(struct row_reader *reader, const struct cell *cells) {
    struct wire_state state = {.time = reader->rows++};
    for (size_t i = 0; i < reader->chosen_count; i++) {
        state.levels |= (cells[i].value[0] & 1) << reader->wire_of_chosen[i];
        state.unknown |= (cells[i].unknown[0] & 1) << reader->wire_of_chosen[i];
    }

    const bool differs =
        state.levels != reader->state.levels || state.unknown != reader->state.unknown;
    reader->state = state;
    return differs;
}

static bool read_states(void *source, struct wire_state *states, size_t max_count, size_t *count) {
    struct row_reader *reader = source;
    const size_t batch_rows = BATCH_CELLS / reader->chosen_count;
    *count = 0;

    while (*count == 0 && !reader->has_ended) {
        struct cell cells[BATCH_CELLS];
        size_t rows = 0;
        if (!reader->table->read(reader->table->source, cells,
                                 batch_rows < max_count ? batch_rows : max_count, &rows)) {
            return false;
        }

        for (size_t row = 0; row < rows; row++) {
            if (take_row(reader, cells + row * reader->chosen_count)) {
                states[(*count)++] = reader->state;
            }
        }
        if (rows == 0) {
            reader->has_ended = true;
            reader->state.time = reader->rows;
            states[(*count)++] = reader->state;
        }
    }
    return true;
}

static bool is_wire(const struct table_column *column) {
    return column->bits == 1 && !column->is_framing && !column->is_text;
}

static bool list_requested_wires(const struct capture *capture, struct wires *wires) {
    if (!find_requested_columns(capture, wires->columns, wires->column_count, wires->members,
                                &wires->count)) {
        return false;
    }

    for (size_t wire = 0; wire < wires->count; wire++) {
        if (!is_wire(&wires->columns[wires->members[wire]])) {
            return usage_failure("--columns names %s, which is not a wire of 0s and 1s",
                                 label_of_wire(wires, wire).text);
        }
    }
    return true;
}

static bool list_all_wires(const struct capture *capture, struct wires *wires) {
    for (size_t i = 0; i < wires->column_count; i++) {
        if (!is_wire(&wires->columns[i])) {
            continue;
        }
        if (wires->count == MAX_WIRES) {
            return refuse_wires(capture, wires,
                                phrase_of("it has more than %d wires", MAX_WIRES).text);
        }
        wires->members[wires->count++] = i;
    }

    if (wires->count == 0) {
        return failure("%s has no wire of 0s and 1s", capture->name);
    }
    return true;
}

bool read_serial_table(struct capture *capture, const struct table *table) {
    struct row_reader reader = {.table = table};
    struct wires *wires = &reader.wires;
    *wires = (struct wires){
        .columns = table->columns,
        .column_count = table->column_count,
        .is_requested = capture->columns != NULL,
        .unit_seconds = table->sample_rate_hz != 0 ? 1 / (double)table->sample_rate_hz : 0,
        .sample_units = 1,
        .source = &reader,
        .start = start,
        .read = read_states,
    };

    const bool is_listed =
        wires->is_requested ? list_requested_wires(capture, wires) : list_all_wires(capture, wires);
    if (!is_listed) {
        return false;
    }
    return read_serial_wires(capture, wires) == SERIAL_READ;
}
