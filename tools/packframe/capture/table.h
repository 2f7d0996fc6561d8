/* Sampled rows under named columns, as a logic analyser or a simulator gives them. */
#ifndef CAPTURE_TABLE_H
#define CAPTURE_TABLE_H

#include "capture/capture.h"

#define TABLE_MAX_COLUMNS 4096
#define CELL_LIMBS 3
#define CELL_BITS (64 * CELL_LIMBS)

/* One column's value in one row. Bit n is bit n % 64 of limb n / 64. Bits beyond the column's
 * width are 0, unless that width is unsure. */
struct cell {
    uint64_t value[CELL_LIMBS];
    uint64_t unknown[CELL_LIMBS]; /* x, z and the like; `value` has 0 there */
};

struct table_column {
    const char *name;    /* as in the file, such as "tb.tx.lane0[6:0]"; NULL if it has none */
    unsigned bits;       /* a column wider than CELL_BITS is listed, but never read */
    bool bits_unsure;    /* `bits` is only what its digits could hold */
    bool is_framing;     /* the file's format says that this is a time, a counter or a trigger */
    bool is_text;        /* its values are no numbers, so it is never read */
    bool is_part_of_bus; /* one bit of another column; read_table_capture finds these itself */
};

struct table {
    const struct table_column *columns;
    size_t column_count;
    void *source;
    bool is_padded;          /* unknown rows at either end are no part of the stream */
    bool is_serial;          /* it is not sampled on a word clock, so its wires form no buses */
    uint64_t sample_rate_hz; /* of such a table; 0 if it is unknown */

    /* Goes to the first row. From then on, a row is these columns in this order. No index comes
     * twice, and `chosen` stays valid until the next call. */
    bool (*start)(void *source, const size_t *chosen, size_t count);

    /* Fills `cells` with up to `max_rows` rows, one after another. *rows is 0 only at the end. */
    bool (*read)(void *source, struct cell *cells, size_t max_rows, size_t *rows);
};

/* Works out what the columns are, or takes those of --columns, and says so. Then it settles the
 * link and replaces the capture's file by raw words, so the table cannot be read again. Single
 * wires that form no bus go to the reader of serial bits. */
bool read_table_capture(struct capture *capture, const struct table *table);

#endif
