/* A VCD's variables as a table's columns. */
#ifndef CAPTURE_VCD_CATALOGUE_H
#define CAPTURE_VCD_CATALOGUE_H

#include "capture/vcd/definitions.h"

struct origin {
    uint32_t net;
    unsigned bit; /* of the net, for a column that is one bit of a vector */
};

/* The variables in the file's order, then the bits of each vector that may be a bundle of serial
 * wires. */
struct catalogue {
    struct table_column columns[TABLE_MAX_COLUMNS];
    struct origin origins[TABLE_MAX_COLUMNS];
    size_t variable_count, count;
};

/* Of a large design, it lists only what --columns names or what is named like part of a link. */
bool make_catalogue(struct capture *capture, struct definitions *definitions,
                    struct catalogue *catalogue);

static inline bool holds_bits(const struct table_column *column) {
    return column->name != NULL && !column->is_text && !column->is_framing;
}

bool is_named_as_reset(const char *name);

#endif
