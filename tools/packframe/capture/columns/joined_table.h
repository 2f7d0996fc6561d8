/* A table with a bus added for each run of wires such as lane0[6] to lane0[0]. */
#ifndef CAPTURE_COLUMNS_JOINED_TABLE_H
#define CAPTURE_COLUMNS_JOINED_TABLE_H

#include "capture/table.h"

struct joined_table;

/* NULL once a failure is reported. `base` must outlive the result. */
struct joined_table *join_wires(const struct table *base);

/* The base's columns, with those wires marked as parts, and then the buses that it lacks. */
const struct table *joined_table_view(const struct joined_table *joined);

void joined_table_free(struct joined_table *joined);

#endif
