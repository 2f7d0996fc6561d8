#include "capture/columns/joined_table.h"

#include "capture/column_names.h"
#include "capture/columns/cells.h"
#include "io/numbers.h"

#include <stdlib.h>
#include <string.h>

#define MAX_BUSES (TABLE_MAX_COLUMNS / 2)
#define RANGE_SIZE sizeof "[4294967295:4294967295]"
#define NO_SLOT SIZE_MAX

/* A column named STEM[INDEX]. */
struct wire {
    const char *name;
    size_t stem_length;
    uint32_t index;
    size_t column;
};

struct joined_table {
    struct table table;
    const struct table *base;
    struct table_column columns[TABLE_MAX_COLUMNS + MAX_BUSES];

    struct wire wires[TABLE_MAX_COLUMNS]; /* by stem, then by index */
    size_t wire_count;
    size_t first_wires[MAX_BUSES]; /* of each added bus */

    /* The pass under way. */
    const size_t *chosen;
    size_t chosen_count;
    bool reads_buses;
    size_t base_chosen[TABLE_MAX_COLUMNS];
    size_t base_chosen_count;
    size_t slots[TABLE_MAX_COLUMNS]; /* each base column's place in base_row */
    struct cell base_row[TABLE_MAX_COLUMNS];
};

static bool parse_wire(const struct table_column *column, struct wire *wire) {
    const char *bracket = column->name != NULL ? strrchr(column->name, '[') : NULL;
    if (bracket == NULL || column->bits != 1 || column->is_framing || column->is_text) {
        return false;
    }

    const char *rest = bracket + 1;
    wire->name = column->name;
    wire->stem_length = (size_t)(bracket - column->name);
    return take_decimal(&rest, MAX_DECIMAL_DIGITS, &wire->index) && strcmp(rest, "]") == 0;
}

static int compare_stems(const struct wire *a, const struct wire *b) {
    if (a->stem_length != b->stem_length) {
        return a->stem_length < b->stem_length ? -1 : 1;
    }
    return memcmp(a->name, b->name, a->stem_length);
}

static int compare_wires(const void *left, const void *right) {
    const struct wire *a = left;
    const struct wire *b = right;
    const int stems = compare_stems(a, b);
    if (stems != 0) {
        return stems;
    }
    return (a->index > b->index) - (a->index < b->index);
}

/* The base's own column for the bus that a wire is part of; or NULL. */
static struct table_column *find_bus(struct joined_table *joined, const struct wire *wire) {
    for (size_t i = 0; i < joined->base->column_count; i++) {
        struct table_column *column = &joined->columns[i];
        if (column->bits == 1 || column->name == NULL) {
            continue;
        }

        const struct leaf_name leaf = leaf_name_of(column->name);
        const struct wire bus = {
            .name = column->name,
            .stem_length = (size_t)(leaf.text - column->name) + leaf.length,
        };
        if (compare_stems(&bus, wire) == 0) {
            return column;
        }
    }
    return NULL;
}

static bool add_bus(struct joined_table *joined, size_t first, size_t count) {
    const struct wire *lowest = &joined->wires[first];
    for (size_t i = 0; i < count; i++) {
        joined->columns[lowest[i].column].is_part_of_bus = true;
    }

    /* A bus that is shown as a chart or by mnemonics gives way to its bits. */
    struct table_column *own = find_bus(joined, lowest);
    if (own != NULL && !own->is_text) {
        return true;
    }
    if (own != NULL) {
        *own = (struct table_column){.bits = own->bits, .is_text = true, .is_part_of_bus = true};
    }

    const size_t size = lowest->stem_length + RANGE_SIZE;
    char *name = malloc(size);
    if (name == NULL) {
        return failure("out of memory");
    }
    snprintf(name, size, "%.*s[%u:%u]", (int)lowest->stem_length, lowest->name,
             lowest[count - 1].index, lowest->index);

    const size_t column = joined->table.column_count++;
    joined->first_wires[column - joined->base->column_count] = first;
    joined->columns[column] = (struct table_column){.name = name, .bits = (unsigned)count};
    return true;
}

static bool add_buses(struct joined_table *joined) {
    const struct wire *wires = joined->wires;
    size_t first = 0;
    for (size_t end = 1; end <= joined->wire_count; end++) {
        if (end < joined->wire_count && compare_stems(&wires[end - 1], &wires[end]) == 0 &&
            wires[end].index == wires[end - 1].index + 1) {
            continue;
        }

        if (end - first > 1 && !add_bus(joined, first, end - first)) {
            return false;
        }
        first = end;
    }
    return true;
}

static const struct wire *wires_of_bus(const struct joined_table *joined, size_t column) {
    return &joined->wires[joined->first_wires[column - joined->base->column_count]];
}

static void choose_in_base(struct joined_table *joined, size_t column) {
    if (joined->slots[column] == NO_SLOT) {
        joined->slots[column] = joined->base_chosen_count;
        joined->base_chosen[joined->base_chosen_count++] = column;
    }
}

static bool start(void *source, const size_t *chosen, size_t count) {
    struct joined_table *joined = source;
    const struct table *base = joined->base;
    joined->chosen = chosen;
    joined->chosen_count = count;
    joined->reads_buses = false;
    joined->base_chosen_count = 0;
    for (size_t column = 0; column < base->column_count; column++) {
        joined->slots[column] = NO_SLOT;
    }

    for (size_t i = 0; i < count; i++) {
        if (chosen[i] < base->column_count) {
            choose_in_base(joined, chosen[i]);
            continue;
        }

        joined->reads_buses = true;
        for (size_t bit = 0; bit < joined->columns[chosen[i]].bits; bit++) {
            choose_in_base(joined, wires_of_bus(joined, chosen[i])[bit].column);
        }
    }
    return base->start(base->source, joined->base_chosen, joined->base_chosen_count);
}

static struct cell cell_of(const struct joined_table *joined, size_t column) {
    if (column < joined->base->column_count) {
        return joined->base_row[joined->slots[column]];
    }

    const struct wire *wires = wires_of_bus(joined, column);
    struct cell bus = {{0}, {0}};
    for (unsigned bit = 0; bit < joined->columns[column].bits; bit++) {
        const struct cell *wire = &joined->base_row[joined->slots[wires[bit].column]];
        bus.value[bit / LIMB_BITS] |= (wire->value[0] & 1) << bit % LIMB_BITS;
        bus.unknown[bit / LIMB_BITS] |= (wire->unknown[0] & 1) << bit % LIMB_BITS;
    }
    return bus;
}

static bool read_rows(void *source, struct cell *cells, size_t max_rows, size_t *rows) {
    struct joined_table *joined = source;
    const struct table *base = joined->base;
    if (!joined->reads_buses) {
        return base->read(base->source, cells, max_rows, rows);
    }

    for (*rows = 0; *rows < max_rows; ++*rows) {
        size_t got = 0;
        if (!base->read(base->source, joined->base_row, 1, &got)) {
            return false;
        }
        if (got == 0) {
            break;
        }

        for (size_t i = 0; i < joined->chosen_count; i++) {
            *cells++ = cell_of(joined, joined->chosen[i]);
        }
    }
    return true;
}

struct joined_table *join_wires(const struct table *base) {
    struct joined_table *joined = calloc(1, sizeof *joined);
    if (joined == NULL) {
        failure("out of memory");
        return NULL;
    }

    joined->base = base;
    joined->table = *base;
    joined->table.columns = joined->columns;
    joined->table.source = joined;
    joined->table.start = start;
    joined->table.read = read_rows;

    for (size_t column = 0; column < base->column_count; column++) {
        joined->columns[column] = base->columns[column];
        struct wire *wire = &joined->wires[joined->wire_count];
        wire->column = column;
        joined->wire_count += parse_wire(&base->columns[column], wire);
    }

    qsort(joined->wires, joined->wire_count, sizeof *joined->wires, compare_wires);
    if (!add_buses(joined)) {
        joined_table_free(joined);
        return NULL;
    }
    return joined;
}

const struct table *joined_table_view(const struct joined_table *joined) {
    return &joined->table;
}

void joined_table_free(struct joined_table *joined) {
    for (size_t i = joined->base->column_count; i < joined->table.column_count; i++) {
        free((void *)joined->columns[i].name);
    }
    free(joined);
}
