#include "capture/columns/rows.h"

#include "capture/columns/cells.h"

#include <stdlib.h>

#define BATCH_CELLS 1024 /* few enough to stay in cache */
#define BATCH_WORDS 4096

bool visit_cells(const struct table *table, const size_t *columns, size_t count,
                 cell_visitor *visit, void *context) {
    if (!table->start(table->source, columns, count)) {
        return false;
    }

    const size_t batch_rows = count < BATCH_CELLS ? BATCH_CELLS / count : 1;
    struct cell *cells = malloc(batch_rows * count * sizeof *cells);
    if (cells == NULL) {
        return failure("out of memory");
    }

    size_t rows = 0;
    bool read = table->read(table->source, cells, batch_rows, &rows);
    while (read && rows > 0 && visit(context, cells, rows)) {
        read = table->read(table->source, cells, batch_rows, &rows);
    }
    free(cells);
    return read;
}

/* A field, with its cells' places in a row. */
struct cut {
    struct field field;
    size_t slot, flag_slot;
    uint64_t allowed[CELL_LIMBS];
};

struct cutter {
    struct cut cuts[MAX_FIELDS];
    size_t cut_count;
    size_t columns[2 * MAX_FIELDS];
    size_t column_count;
    word_visitor *visit;
    void *context;
};

size_t slot_among_columns(size_t *columns, size_t *count, size_t column) {
    for (size_t slot = 0; slot < *count; slot++) {
        if (columns[slot] == column) {
            return slot;
        }
    }

    columns[*count] = column;
    return (*count)++;
}

static uint16_t cut_word(const struct cut *cut, const struct cell *row) {
    const struct field *field = &cut->field;
    const struct cell *cell = &row[cut->slot];

    uint64_t excess = 0;
    for (size_t limb = 0; limb < CELL_LIMBS; limb++) {
        excess |= cell->value[limb] & ~cut->allowed[limb];
    }
    if (excess != 0 || bits_at(cell->unknown, field->offset, field->bits) != 0) {
        return UNDEFINED_WORD;
    }

    const uint32_t word = bits_at(cell->value, field->offset, field->bits);
    if (!field->has_flag) {
        return (uint16_t)word;
    }

    const struct cell *flags = &row[cut->flag_slot];
    if (bits_at(flags->unknown, field->flag_offset, 1) != 0) {
        return UNDEFINED_WORD;
    }
    return (uint16_t)(word | bits_at(flags->value, field->flag_offset, 1) * PF_EDP_K);
}

static bool cut_rows(void *context, const struct cell *cells, size_t rows) {
    const struct cutter *cutter = context;
    const size_t batch_rows = BATCH_WORDS / cutter->cut_count;

    while (rows > 0) {
        uint16_t words[BATCH_WORDS];
        uint16_t *word = words;
        const size_t taken = rows < batch_rows ? rows : batch_rows;
        for (size_t row = 0; row < taken; row++, cells += cutter->column_count) {
            for (size_t i = 0; i < cutter->cut_count; i++) {
                *word++ = cut_word(&cutter->cuts[i], cells);
            }
        }

        if (!cutter->visit(cutter->context, words, taken)) {
            return false;
        }
        rows -= taken;
    }
    return true;
}

bool visit_words(const struct table *table, const struct fields *fields, word_visitor *visit,
                 void *context) {
    struct cutter cutter = {.cut_count = fields->count, .visit = visit, .context = context};
    for (size_t i = 0; i < fields->count; i++) {
        struct cut *cut = &cutter.cuts[i];
        cut->field = fields->items[i];
        cut->slot = slot_among_columns(cutter.columns, &cutter.column_count, cut->field.column);
        if (cut->field.has_flag) {
            cut->flag_slot =
                slot_among_columns(cutter.columns, &cutter.column_count, cut->field.flag_column);
        }
        make_mask(cut->allowed, cut->field.column_bits);
    }

    if (cutter.column_count == 0) {
        return true;
    }
    return visit_cells(table, cutter.columns, cutter.column_count, cut_rows, &cutter);
}
