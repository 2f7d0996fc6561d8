/* Vivado's ILA:
 *
 *     Sample in Buffer,Sample in Window,TRIGGER,top/lane0[6:0],...
 *     Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,...                    (not in the legacy form)
 *     0,0,1,3f,...
 */
#include "capture/text/csv.h"
#include "io/numbers.h"
#include "io/phrase.h"
#include "io/words.h"

#include <string.h>

#define FIRST_NAME "Sample in Buffer"

enum framing_column {
    SAMPLE_IN_BUFFER,
    SAMPLE_IN_WINDOW,
    TRIGGER,
    GAP /* only in some exports */
};

static const char *const framing_names[] = {FIRST_NAME, "Sample in Window", "TRIGGER", "GAP"};

static bool recognises(const char *line) {
    return text_starts_with(line, FIRST_NAME);
}

static bool has_column(const struct text_table *text, enum framing_column column) {
    return column < text->table.column_count && text->columns[column].is_framing;
}

static bool read_names(struct text_table *text) {
    if (!read_declared_columns(text, recognises, "'" FIRST_NAME "', as a Vivado ILA export has")) {
        return false;
    }

    for (size_t i = 0; i <= GAP && i < text->table.column_count; i++) {
        const char *name = text->columns[i].name;
        if (name == NULL || (i == GAP && strcmp(name, framing_names[GAP]) != 0)) {
            continue; /* a probe may be named gap */
        }
        text->columns[i].is_framing = equal_ignoring_case(name, framing_names[i]);
    }
    return true;
}

static bool read_header(struct text_table *text) {
    struct lines *lines = &text->lines;
    if (!read_names(text)) {
        return false;
    }

    do {
        if (!read_line(lines) || !split_into_fields(lines, text->delimiter)) {
            return false;
        }
    } while (lines->part_count == 0 && !lines->is_last);

    text->first_row_line = lines->number;
    if (!text_starts_with(lines->text, "Radix") && !text_starts_with(lines->text, "UNSIGNED")) {
        return true;
    }
    if (lines->part_count != text->table.column_count) {
        refuse_row(text, "there are %zu radixes for %zu columns", lines->part_count,
                   text->table.column_count);
        return false;
    }

    for (size_t i = 0; i < lines->part_count; i++) {
        text->text_columns[i].radix = i == 0 ? RADIX_DECIMAL : radix_of_name(lines->parts[i]);
    }
    text->first_row_line++;
    return true;
}

static bool read_counter(const struct text_table *text, enum framing_column column,
                         uint32_t *value) {
    if (!has_column(text, column) || column >= text->lines.part_count) {
        return false;
    }

    const struct span part = text->lines.parts[column];
    const char *at = part.text;
    return take_decimal(&at, MAX_DECIMAL_DIGITS, value) && at == part.text + part.length;
}

/* Each window has a trigger of its own, and an unknown time passes between two. */
static enum row_fate follow_windows(struct text_table *text) {
    struct row_state *state = &text->state;
    uint32_t sample_in_window = 0;
    if (read_counter(text, SAMPLE_IN_WINDOW, &sample_in_window)) {
        state->window += sample_in_window < state->sample_in_window;
        state->sample_in_window = sample_in_window;
    }

    const uint32_t wanted = text->capture->window;
    if (wanted == 0 && state->window > 0) {
        return refuse_row(text, "a second window starts here, and windows are not one stream; "
                                "choose one with --window N, from 1");
    }
    if (wanted == 0 || state->window + 1 == wanted) {
        return ROW_TAKEN;
    }
    return state->window < wanted ? ROW_SKIPPED : ROW_NONE;
}

static enum row_fate check_end(const struct text_table *text, enum row_fate fate) {
    const uint32_t windows = text->state.window + 1;
    if (fate == ROW_SKIPPED && text->lines.is_last && text->capture->window > windows) {
        failure("%s has %u window%s, and --window asks for number %u", text->capture->name, windows,
                plural_s(windows), text->capture->window);
        return ROW_FAILED;
    }
    return fate;
}

static enum row_fate split_row(struct text_table *text) {
    const enum row_fate fate = split_csv_row(text);
    if (fate != ROW_TAKEN) {
        return check_end(text, fate);
    }

    /* The counters of a row that is cut short mean nothing. */
    uint32_t gap = 0;
    const bool is_gap = read_counter(text, GAP, &gap) && gap != 0;
    if (text->lines.part_count != text->table.column_count && !is_gap) {
        return text->lines.is_last ? ROW_TAKEN : refuse_ragged_row(text);
    }

    struct row_state *state = &text->state;
    uint32_t sample = 0;
    if (!read_counter(text, SAMPLE_IN_BUFFER, &sample)) {
        return refuse_row(text, "the row does not start with a sample's number");
    }
    if (state->rows > 0 && sample != state->sample + 1) {
        return refuse_row(text, "sample %u follows sample %u, so the rows are not one stream",
                          sample, state->sample);
    }
    state->sample = sample;
    state->rows++;

    const enum row_fate in_window = check_end(text, follow_windows(text));
    return in_window == ROW_TAKEN && is_gap ? ROW_UNKNOWN : in_window;
}

const struct dialect vivado_dialect = {
    .recognises = recognises,
    .read_header = read_header,
    .split_row = split_row,
    .finish_columns = finish_declared_columns,
};
