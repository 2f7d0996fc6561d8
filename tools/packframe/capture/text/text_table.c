#include "capture/text/text_table.h"

#include "capture/column_names.h"
#include "capture/columns/cells.h"
#include "capture/columns/rows.h"
#include "capture/columns/signals.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define SHOWN_VALUE_LENGTH 40

/* The spelling is known after so many rows, if every column has had so many values above 0. */
#define ENOUGH_ROWS 4096U
#define ENOUGH_NONZERO 256U

bool name_column(struct text_table *text, size_t index, struct span name) {
    if (name.length == 0) {
        return true;
    }

    char *copy = calloc(name.length + 1, 1);
    if (copy == NULL) {
        return failure("out of memory");
    }
    memcpy(copy, name.text, name.length);

    struct table_column *column = &text->columns[index];
    column->name = copy;
    if (column->bits == 0) {
        column->bits = range_of_name(copy).bits;
    }
    return true;
}

bool make_columns(struct text_table *text) {
    const size_t count = text->lines.part_count;
    if (count == 0) {
        return failure("%s has no row of samples", text->capture->name);
    }

    text->columns = calloc(count, sizeof *text->columns);
    text->text_columns = calloc(count, sizeof *text->text_columns);
    if (text->columns == NULL || text->text_columns == NULL) {
        return failure("out of memory");
    }

    text->table.columns = text->columns;
    text->table.column_count = count;
    return true;
}

enum row_fate refuse_row(const struct text_table *text, const char *format, ...) {
    char reason[REMARK_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(reason, sizeof reason, format, values);
    va_end(values);

    failure("%s, line %" PRIu64 ": %s", text->capture->name, text->lines.number, reason);
    return ROW_FAILED;
}

enum row_fate refuse_ragged_row(const struct text_table *text) {
    return refuse_row(text, "the row has %zu columns, where those before have %zu",
                      text->lines.part_count, text->table.column_count);
}

static bool go_to_first_row(struct text_table *text) {
    struct lines *lines = &text->lines;
    if (!go_to_line(lines, text->first_row_line)) {
        return false;
    }

    lines->in_block_comment = text->starts_in_comment;
    text->state = (struct row_state){.rows = 0};
    text->has_ended = false;
    return true;
}

/* Never gives ROW_SKIPPED. */
static enum row_fate next_row(struct text_table *text) {
    enum row_fate fate = ROW_SKIPPED;
    while (fate == ROW_SKIPPED) {
        if (text->has_ended || text->lines.is_last) {
            return ROW_NONE;
        }
        if (!read_line(&text->lines)) {
            return ROW_FAILED;
        }
        fate = text->dialect->split_row(text);
    }

    text->has_ended = fate == ROW_NONE;
    return fate;
}

static bool spellings_are_known(const struct text_table *text) {
    for (size_t i = 0; i < text->table.column_count; i++) {
        const bool is_declared = text->text_columns[i].radix != RADIX_UNKNOWN;
        if (!is_declared && text->text_columns[i].spelling.nonzero < ENOUGH_NONZERO) {
            return false;
        }
    }
    return true;
}

/* A row that is wrong is reported when it is read for its values. */
static bool observe_spellings(struct text_table *text) {
    if (!go_to_first_row(text)) {
        return false;
    }

    const struct lines *lines = &text->lines;
    uint64_t rows = 0;
    for (; rows < MAX_SURVEY_ROWS; rows++) {
        const enum row_fate fate = next_row(text);
        if (fate == ROW_FAILED) {
            return false;
        }
        if (fate == ROW_NONE ||
            (rows % ENOUGH_ROWS == ENOUGH_ROWS - 1 && spellings_are_known(text))) {
            break;
        }

        const bool may_be_cut = lines->is_last && rows > 0;
        if (fate == ROW_TAKEN && lines->part_count == text->table.column_count && !may_be_cut) {
            for (size_t i = 0; i < lines->part_count; i++) {
                observe_spelling(&text->text_columns[i].spelling, lines->parts[i]);
            }
        }
    }

    if (rows == 0) {
        return failure("%s has no row of samples", text->capture->name);
    }
    return true;
}

static bool parse_value(const struct text_table *text, size_t index, struct cell *cell) {
    const struct table_column *column = &text->columns[index];
    const struct text_column *written = &text->text_columns[index];
    const struct spelling *spelling = &written->spelling;
    const struct span part = text->lines.parts[index];

    const bool zero_x_is_prefix =
        spelling->with_zero_x > spelling->nonzero / 2 || part.length > spelling->most_digits;
    const struct numeral numeral = numeral_of(part, zero_x_is_prefix);
    const enum radix radix = numeral.radix != RADIX_UNKNOWN ? numeral.radix : written->radix;
    return parse_cell(numeral.digits, radix, column->bits_unsure ? CELL_BITS : column->bits, cell);
}

/* Returns the first chosen column whose value is wrong, or else column_count. */
static size_t parse_row(const struct text_table *text, struct cell *cells) {
    for (size_t i = 0; i < text->chosen_count; i++) {
        if (!parse_value(text, text->chosen[i], &cells[i])) {
            return text->chosen[i];
        }
    }
    return text->table.column_count;
}

static enum row_fate refuse_value(const struct text_table *text, size_t index) {
    const struct span part = text->lines.parts[index];
    const int shown = part.length < SHOWN_VALUE_LENGTH ? (int)part.length : SHOWN_VALUE_LENGTH;
    const char *radix = radix_name(text->text_columns[index].radix);
    if (text->columns[index].bits_unsure) {
        return refuse_row(text, "'%.*s' is not a %s word", shown, part.text, radix);
    }
    return refuse_row(text, "'%.*s' is not a %s word of %u bits, as %s should be", shown, part.text,
                      radix, text->columns[index].bits, label_of(&text->table, index).text);
}

/* A simulation that is stopped leaves half a row, which is no failure. */
static enum row_fate leave_out_cut_row(struct text_table *text) {
    if (!text->warned_of_cut) {
        warning("%s ends inside line %" PRIu64 ", which is left out", text->capture->name,
                text->lines.number);
    }
    text->warned_of_cut = true;
    return ROW_NONE;
}

static bool lacks_digits(const struct text_table *text) {
    const size_t last = text->table.column_count - 1;
    const struct spelling *spelling = &text->text_columns[last].spelling;
    return spelling->zero_padded > 0 && text->lines.parts[last].length < spelling->fewest_digits;
}

static enum row_fate take_row(struct text_table *text, struct cell *cells) {
    const size_t parts = text->lines.part_count;
    const size_t columns = text->table.column_count;
    const bool may_be_cut = text->lines.is_last && text->lines.number > text->first_row_line;
    if (may_be_cut && (parts < columns || (parts == columns && lacks_digits(text)))) {
        return leave_out_cut_row(text);
    }
    if (parts != columns) {
        return refuse_ragged_row(text);
    }

    const size_t wrong = parse_row(text, cells);
    if (wrong == columns) {
        return ROW_TAKEN;
    }
    return may_be_cut ? leave_out_cut_row(text) : refuse_value(text, wrong);
}

static void make_unknown_row(const struct text_table *text, struct cell *cells) {
    for (size_t i = 0; i < text->chosen_count; i++) {
        make_mask(cells[i].value, 0);
        make_mask(cells[i].unknown, text->columns[text->chosen[i]].bits);
    }
}

static bool start(void *source, const size_t *chosen, size_t count) {
    struct text_table *text = source;
    text->chosen = chosen;
    text->chosen_count = count;
    return go_to_first_row(text);
}

static bool read_rows(void *source, struct cell *cells, size_t max_rows, size_t *rows) {
    struct text_table *text = source;
    for (*rows = 0; *rows < max_rows; ++*rows, cells += text->chosen_count) {
        enum row_fate fate = next_row(text);
        if (fate == ROW_TAKEN) {
            fate = take_row(text, cells);
        } else if (fate == ROW_UNKNOWN) {
            make_unknown_row(text, cells);
        }

        if (fate == ROW_NONE || fate == ROW_FAILED) {
            return fate == ROW_NONE;
        }
    }
    return true;
}

struct text_table *open_text_table(struct capture *capture, const struct dialect *dialect) {
    struct text_table *text = calloc(1, sizeof *text);
    if (text == NULL) {
        failure("out of memory");
        return NULL;
    }

    text->capture = capture;
    text->dialect = dialect;
    text->table = (struct table){.source = text, .start = start, .read = read_rows};

    start_lines(&text->lines, capture->file, capture->name);
    if (!dialect->read_header(text) || !observe_spellings(text)) {
        close_text_table(text);
        return NULL;
    }

    dialect->finish_columns(text);
    return text;
}

void close_text_table(struct text_table *text) {
    for (size_t i = 0; i < text->table.column_count; i++) {
        free((void *)text->columns[i].name);
    }
    free(text->columns);
    free(text->text_columns);
    free(text);
}
