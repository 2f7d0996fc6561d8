#include "capture/vcd/vcd_capture.h"

#include "capture/columns/habits.h"
#include "capture/columns/joined_table.h"
#include "capture/spool.h"
#include "capture/vcd/buses.h"
#include "capture/vcd/vcd_wires.h"
#include "io/scratch.h"
#include "io/text_reader.h"

#include <stdlib.h>

/* PowerShell's `>` writes UTF-16, and the tokens are bytes. */
static bool narrow_wide_text(struct capture *capture) {
    struct text_reader reader;
    text_reader_init(&reader, capture->file);
    if (reader.unit == 1) {
        return true;
    }

    FILE *spool = scratch_open();
    if (spool == NULL) {
        return false;
    }
    for (int character = text_next(&reader); character != EOF; character = text_next(&reader)) {
        fputc(character, spool);
    }
    return adopt_spool(capture, spool);
}

static bool is_bus(const struct table_column *column) {
    return !column->is_text && column->bits >= LVDS_WORD_BITS;
}

static bool has_bus(const struct table *table) {
    for (size_t i = 0; i < table->column_count; i++) {
        if (holds_bits(&table->columns[i]) && is_bus(&table->columns[i])) {
            return true;
        }
    }
    return false;
}

/* Whether the catalogue's column is one of the wires that were joined into this bus. */
static bool is_wire_of(const struct table_column *wire, const struct table_column *bus) {
    const struct leaf_name leaf = leaf_name_of(bus->name);
    const size_t stem_length = (size_t)(leaf.text - bus->name) + leaf.length;
    return wire->is_part_of_bus && wire->name != NULL && wire->bits == 1 &&
           strncmp(wire->name, bus->name, stem_length) == 0 && wire->name[stem_length] == '[';
}

static int compare_indexes(const struct table_column *a, const struct table_column *b) {
    const unsigned long left = strtoul(strrchr(a->name, '[') + 1, NULL, 10);
    const unsigned long right = strtoul(strrchr(b->name, '[') + 1, NULL, 10);
    return (left > right) - (left < right);
}

/* Adds a vector's wires by rising index. False if it has none, or if they do not fit. */
static bool add_wires_of(const struct table *table, size_t vector, struct column_request *wires) {
    const struct table_column *columns = table->columns;
    const size_t first = wires->count;
    for (size_t i = 0; i < table->column_count && columns[vector].name != NULL; i++) {
        if (!is_wire_of(&columns[i], &columns[vector])) {
            continue;
        }
        if (wires->count == MAX_CHOSEN_COLUMNS) {
            return false;
        }

        size_t at = wires->count++;
        for (; at > first && compare_indexes(&columns[wires->columns[at - 1]], &columns[i]) > 0;
             at--) {
            wires->columns[at] = wires->columns[at - 1];
        }
        wires->columns[at] = i;
    }
    return wires->count > first;
}

/* False if a column of the request is neither a wire nor a bundle of them. */
static bool list_requested_wires(const struct table *table, const struct column_request *request,
                                 struct column_request *wires) {
    for (size_t i = 0; i < request->count; i++) {
        const struct table_column *column = &table->columns[request->columns[i]];
        if (column->is_text || wires->count == MAX_CHOSEN_COLUMNS) {
            return false;
        }

        if (column->bits == 1) {
            wires->columns[wires->count++] = request->columns[i];
        } else if (column->bits == LVDS_WORD_BITS ||
                   !add_wires_of(table, request->columns[i], wires)) {
            return false;
        }
    }
    return true;
}

/* Serial wires go before buses, since they are what the panel gets. Eight bits may be either. */
static bool read_link(struct waveform *waveform, const struct table *table) {
    const struct capture *capture = waveform->capture;
    struct column_request request = {.count = 0};
    if (capture->columns != NULL &&
        !find_requested_columns(capture, table->columns, table->column_count, request.columns,
                                &request.count)) {
        return false;
    }

    bool has_buses = request.count == 0 && has_bus(table);
    for (size_t i = 0; i < request.count; i++) {
        has_buses |= is_bus(&table->columns[request.columns[i]]);
    }

    struct column_request wires = {.count = 0};
    const bool names_words = request.count > 0 && has_buses && capture->request.words.bits > 1;
    if (!names_words && list_requested_wires(table, &request, &wires)) {
        const enum serial_outcome outcome = read_vcd_wires(waveform, &wires, has_buses);
        if (outcome != SERIAL_ABSENT) {
            return outcome == SERIAL_READ;
        }
    }
    return read_vcd_buses(waveform, &request);
}

static bool read_waveform(struct waveform *waveform) {
    struct catalogue *catalogue = &waveform->catalogue;
    if (!read_definitions(&waveform->tokens, &waveform->definitions) ||
        !make_catalogue(waveform->capture, &waveform->definitions, catalogue)) {
        return false;
    }

    /* Only its names are used, so that a bus that is dumped bit by bit counts as a bus. */
    const struct table names = {.columns = catalogue->columns, .column_count = catalogue->count};
    struct joined_table *joined = join_wires(&names);
    if (joined == NULL) {
        return false;
    }

    const bool done = read_link(waveform, joined_table_view(joined));
    joined_table_free(joined);
    return done;
}

bool read_vcd_capture(struct capture *capture) {
    if (!narrow_wide_text(capture)) {
        return false;
    }

    struct waveform *waveform = calloc(1, sizeof *waveform);
    if (waveform == NULL) {
        return failure("out of memory");
    }
    waveform->capture = capture;
    waveform->tokens.file = capture->file;
    waveform->tokens.name = capture->name;
    waveform->changes.tokens = &waveform->tokens;
    waveform->changes.definitions = &waveform->definitions;

    const bool done = read_waveform(waveform);
    free(waveform);
    return done;
}
