/* Quartus's SignalTap:
 *
 *     Groups:
 *     lane0[6..0] =, lane0[6], ..., lane0[0],  hex
 *
 *     Data:
 *     time unit: ns, lane0[6..0], lane0[6], ..., lane0[0], ...,
 *     0, XX, X, ..., X, ...,
 */
#include "capture/text/csv.h"

#include <string.h>

#define TIME_NAME "time unit"

static bool starts_data(const char *line) {
    return text_starts_with(line, TIME_NAME ":");
}

static bool recognises(const char *line) {
    const bool starts_groups = text_starts_with(line, "Groups:");
    return starts_data(line) || (starts_groups && strcspn(line, "0123456789") == strlen(line));
}

/* "NAME =", its members, and its radix. */
static void apply_group(struct text_table *text) {
    const struct lines *lines = &text->lines;
    struct span name = lines->parts[0];
    while (name.length > 0 && strchr("= ", name.text[name.length - 1]) != NULL) {
        name.length--;
    }

    for (size_t i = 1; i < text->table.column_count; i++) {
        struct table_column *column = &text->columns[i];
        if (column->name != NULL && span_is(name, column->name)) {
            column->bits = (unsigned)lines->part_count - 2;
            text->text_columns[i].radix = radix_of_name(lines->parts[lines->part_count - 1]);
            return;
        }
    }
}

/* The groups come before the columns that they describe, so the header is read twice. */
static bool read_header(struct text_table *text) {
    if (!read_declared_columns(text, starts_data, "'" TIME_NAME ":', as a SignalTap export has")) {
        return false;
    }

    struct lines *lines = &text->lines;
    text->columns[0].is_framing = true;
    text->first_row_line = lines->number + 1;

    start_lines(lines, text->capture->file, text->capture->name);
    while (lines->number + 2 < text->first_row_line) {
        if (!read_line(lines) || !split_into_fields(lines, text->delimiter)) {
            return false;
        }
        if (lines->part_count > 2) {
            apply_group(text);
        }
    }

    text->table.is_padded = true;
    return true;
}

const struct dialect signaltap_dialect = {
    .recognises = recognises,
    .read_header = read_header,
    .split_row = split_csv_row,
    .finish_columns = finish_declared_columns,
};
