#include "capture/columns/signals.h"

#include "capture/column_names.h"
#include "capture/columns/cells.h"
#include "capture/columns/rows.h"

#include <stdlib.h>

#define MIN_SURVEY_ROWS 16384U

bool may_be_flags(const struct signal *signal) {
    return signal->role == ROLE_K_FLAGS || signal->bits < LVDS_WORD_BITS;
}

bool are_all_wires(const struct signals *signals) {
    for (size_t i = 0; i < signals->count; i++) {
        if (signals->items[i].bits != 1) {
            return false;
        }
    }
    return signals->count > 0;
}

static void add_signal(struct signals *signals, const struct table *table, size_t column) {
    const struct table_column *described = &table->columns[column];
    signals->items[signals->count++] = (struct signal){
        .column = column,
        .name = described->name,
        .bits = described->bits,
        .bits_unsure = described->bits_unsure,
        .role = role_of_name(described->name),
    };
}

static bool is_readable(const struct table_column *column) {
    return !column->is_framing && !column->is_text && !column->is_part_of_bus &&
           column->bits <= CELL_BITS;
}

static void add_spare_flags(const struct table *table, struct signals *signals) {
    for (size_t i = 0; i < signals->count; i++) {
        if (may_be_flags(&signals->items[i])) {
            return;
        }
    }

    for (size_t i = 0; i < table->column_count; i++) {
        const struct table_column *column = &table->columns[i];
        if (is_readable(column) && role_of_name(column->name) == ROLE_K_FLAGS) {
            add_signal(signals, table, i);
            signals->items[signals->count - 1].is_spare = true;
        }
    }
}

static bool list_requested(const struct capture *capture, const struct table *table,
                           struct signals *signals) {
    size_t chosen[MAX_CHOSEN_COLUMNS];
    size_t count = 0;
    if (!find_requested_columns(capture, table->columns, table->column_count, chosen, &count)) {
        return false;
    }

    for (size_t i = 0; i < count; i++) {
        const struct table_column *column = &table->columns[chosen[i]];
        if (column->is_text) {
            return failure("%s: %s holds text; export it as hex", capture->name,
                           label_of(table, chosen[i]).text);
        }
        if (column->bits > CELL_BITS) {
            return failure("%s: %s has %u bits, and the limit is %d", capture->name,
                           label_of(table, chosen[i]).text, column->bits, CELL_BITS);
        }
        add_signal(signals, table, chosen[i]);
    }

    add_spare_flags(table, signals);
    return true;
}

bool list_signals(const struct capture *capture, const struct table *table,
                  struct signals *signals) {
    *signals = (struct signals){
        .items = calloc(table->column_count + 1, sizeof *signals->items),
        .requested = capture->columns != NULL,
    };
    if (signals->items == NULL) {
        return failure("out of memory");
    }
    if (signals->requested) {
        return list_requested(capture, table, signals);
    }

    for (size_t i = 0; i < table->column_count; i++) {
        if (is_readable(&table->columns[i])) {
            add_signal(signals, table, i);
        }
    }
    return true;
}

struct survey {
    struct signal *signals[MAX_SURVEYED_SIGNALS];
    size_t count;
    uint64_t rows;
};

static void observe_cell(struct signal *signal, const struct cell *cell) {
    for (size_t limb = 0; limb < CELL_LIMBS; limb++) {
        signal->used[limb] |= cell->value[limb];
    }
    if (!any_bit(cell->unknown)) {
        observe_value(&signal->habits, cell->value[0]);
    }
}

static bool observe_rows(void *context, const struct cell *cells, size_t rows) {
    struct survey *survey = context;
    bool all_known = true;
    for (size_t i = 0; i < survey->count; i++) {
        for (size_t row = 0; row < rows; row++) {
            observe_cell(survey->signals[i], &cells[row * survey->count + i]);
        }
        all_known &= habits_are_known(&survey->signals[i]->habits);
    }

    survey->rows += rows;
    return survey->rows < (all_known ? MIN_SURVEY_ROWS : MAX_SURVEY_ROWS);
}

bool survey_signals(const struct capture *capture, const struct table *table,
                    struct signals *signals) {
    struct survey survey = {.count = 0};
    size_t columns[MAX_SURVEYED_SIGNALS];
    for (size_t i = 0; i < signals->count; i++) {
        struct signal *signal = &signals->items[i];
        if (signal->bits < LVDS_WORD_BITS && !signal->bits_unsure) {
            continue;
        }
        if (survey.count == MAX_SURVEYED_SIGNALS) {
            return failure("%s has more than %d buses; name the lanes with --columns",
                           capture->name, MAX_SURVEYED_SIGNALS);
        }

        columns[survey.count] = signal->column;
        survey.signals[survey.count++] = signal;
    }

    if (survey.count == 0) {
        return true;
    }
    return visit_cells(table, columns, survey.count, observe_rows, &survey);
}

struct phrase label_of(const struct table *table, size_t column) {
    const char *name = table->columns[column].name;
    if (name == NULL) {
        return phrase_of("column %zu", column + 1);
    }
    return phrase_of("%s", name);
}

void group_add(struct group *group, const struct signal *signal) {
    if (group->count == MAX_GROUP) {
        group->overflowed = true;
        return;
    }
    group->members[group->count++] = signal;
}

bool group_has(const struct group *group, const struct signal *signal) {
    for (size_t i = 0; i < group->count; i++) {
        if (group->members[i] == signal) {
            return true;
        }
    }
    return false;
}

static uint32_t number_at(const struct signal *signal, size_t place) {
    return numbers_in_name(signal->name).values[place];
}

static size_t distinct_numbers(const struct group *group, size_t place) {
    size_t distinct = 0;
    for (size_t i = 0; i < group->count; i++) {
        size_t first = 0;
        while (number_at(group->members[first], place) != number_at(group->members[i], place)) {
            first++;
        }
        distinct += first == i;
    }
    return distinct;
}

/* Stable, so that sorting by one place after another leaves the last as the major one. */
static void sort_by_place(struct group *group, size_t place) {
    for (size_t i = 1; i < group->count; i++) {
        const struct signal *signal = group->members[i];
        size_t at = i;
        for (; at > 0 && number_at(group->members[at - 1], place) > number_at(signal, place);
             at--) {
            group->members[at] = group->members[at - 1];
        }
        group->members[at] = signal;
    }
}

/* There are more lanes than links, so the place with fewer values is the link's, wherever it
 * stands: tx1_lane0, or lane0_link1. */
void sort_by_numbers(struct group *group) {
    for (size_t distinct = group->count; distinct > 1; distinct--) {
        for (size_t place = MAX_NAME_NUMBERS; place-- > 0;) {
            if (distinct_numbers(group, place) == distinct) {
                sort_by_place(group, place);
            }
        }
    }
}
