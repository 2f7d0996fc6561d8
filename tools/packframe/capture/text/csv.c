#include "capture/text/csv.h"

#include <stdlib.h>

/* SignalTap has a line for each bus before its names. */
#define MAX_HEADER_LINES (TABLE_MAX_COLUMNS + 100)

/* Times are rounded to whole units, which may make one step twice another. */
#define MAX_STEP_RATIO 2.5

bool read_declared_columns(struct text_table *text, bool (*is_names)(const char *line),
                           const char *wanted) {
    struct lines *lines = &text->lines;
    do {
        if (lines->is_last || lines->number == MAX_HEADER_LINES) {
            return failure("%s has no line that starts with %s", text->capture->name, wanted);
        }
        if (!read_line(lines)) {
            return false;
        }
    } while (!is_names(lines->text));

    text->delimiter = delimiter_of_line(lines);
    if (!split_into_fields(lines, text->delimiter) || !make_columns(text)) {
        return false;
    }

    for (size_t i = 0; i < lines->part_count; i++) {
        if (!name_column(text, i, lines->parts[i])) {
            return false;
        }
        if (text->columns[i].bits == 0) {
            text->columns[i].bits = 1;
        }
    }
    return true;
}

/* A probe may have names for its values, such as the states of a machine. A single value that is no
 * number is damage, and is reported with its line. */
void finish_declared_columns(struct text_table *text) {
    for (size_t i = 0; i < text->table.column_count; i++) {
        const struct text_column *written = &text->text_columns[i];
        text->columns[i].is_text = written->radix == RADIX_NONE || written->spelling.no_numbers > 1;
    }
    infer_radixes(text);
}

enum row_fate split_csv_row(struct text_table *text) {
    if (!split_into_fields(&text->lines, text->delimiter)) {
        return ROW_FAILED;
    }
    return text->lines.part_count > 0 ? ROW_TAKEN : ROW_SKIPPED;
}

enum row_fate check_time_step(struct text_table *text) {
    struct row_state *state = &text->state;
    const double time = strtod(text->lines.parts[0].text, NULL);
    const double step = time - state->time;
    state->time = time;
    if (state->rows++ == 0 || !(step > 0)) {
        return ROW_TAKEN;
    }

    if (state->shortest_step == 0 || step < state->shortest_step) {
        state->shortest_step = step;
    }
    if (step > state->longest_step) {
        state->longest_step = step;
    }
    if (state->longest_step > MAX_STEP_RATIO * state->shortest_step) {
        return refuse_row(text, "the rows are not evenly spaced in time; export every sample, or "
                                "a VCD");
    }
    return ROW_TAKEN;
}
