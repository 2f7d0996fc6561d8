/* Passes over a table from its first row: as cells, or as the words that fields cut from them. */
#ifndef CAPTURE_COLUMNS_ROWS_H
#define CAPTURE_COLUMNS_ROWS_H

#include "capture/table.h"

#define MAX_FIELDS 64
#define UNDEFINED_WORD 0xFFFFU

/* A pass that only looks stops after so many rows, which outlast any reset and blanking. */
#define MAX_SURVEY_ROWS ((uint64_t)1 << 20)

/* A visitor returns whether it wants more rows. A pass fails only if the table does. */
typedef bool cell_visitor(void *context, const struct cell *cells, size_t rows);
typedef bool word_visitor(void *context, const uint16_t *words, size_t rows);

bool visit_cells(const struct table *table, const size_t *columns, size_t count,
                 cell_visitor *visit, void *context);

/* A column's place in a list for visit_cells, to which it is added if it is new. */
size_t slot_among_columns(size_t *columns, size_t *count, size_t column);

/* Where one word of a row is. */
struct field {
    size_t column;
    unsigned offset, bits;
    unsigned column_bits; /* a value with more is no word at all */

    /* The bit that makes a byte a K symbol. */
    bool has_flag;
    size_t flag_column;
    unsigned flag_offset;
};

struct fields {
    struct field items[MAX_FIELDS];
    size_t count;
};

/* A word with an unknown bit is UNDEFINED_WORD. */
bool visit_words(const struct table *table, const struct fields *fields, word_visitor *visit,
                 void *context);

#endif
