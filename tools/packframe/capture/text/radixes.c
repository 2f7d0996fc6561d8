/* Finds the radix of columns whose header gives only their width. */
#include "capture/columns/signals.h"
#include "capture/text/text_table.h"

static bool needs_radix(const struct text_table *text, size_t index) {
    const struct table_column *column = &text->columns[index];
    return text->text_columns[index].radix == RADIX_UNKNOWN && column->bits != 0 &&
           !column->is_framing && !column->is_text;
}

/* RADIX_UNKNOWN if no column of that width has one. */
static enum radix radix_of_width(const struct text_table *text, unsigned bits) {
    for (size_t i = 0; i < text->table.column_count; i++) {
        const enum radix radix = text->text_columns[i].radix;
        if (text->columns[i].bits == bits && radix != RADIX_UNKNOWN && radix != RADIX_NONE) {
            return radix;
        }
    }
    return RADIX_UNKNOWN;
}

void infer_radixes(struct text_table *text) {
    size_t first_not_hex = SIZE_MAX;
    for (size_t i = text->table.column_count; i-- > 0;) {
        if (!needs_radix(text, i)) {
            continue;
        }

        struct text_column *written = &text->text_columns[i];
        written->radix = radix_shown(&written->spelling, text->columns[i].bits);
        if (written->radix == RADIX_DECIMAL || written->radix == RADIX_OCTAL) {
            first_not_hex = i;
        }
    }

    for (size_t i = 0; i < text->table.column_count; i++) {
        if (needs_radix(text, i)) {
            const enum radix radix = radix_of_width(text, text->columns[i].bits);
            text->text_columns[i].radix = radix != RADIX_UNKNOWN ? radix : RADIX_HEX;
        }
    }

    if (first_not_hex != SIZE_MAX) {
        capture_guessed(text->capture, "it gives no radix; took %s and its like for %s",
                        label_of(&text->table, first_not_hex).text,
                        radix_name(text->text_columns[first_not_hex].radix));
    }
}
