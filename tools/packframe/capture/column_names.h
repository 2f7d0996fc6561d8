/* The names of columns and signals, and how --columns chooses among them. */
#ifndef CAPTURE_COLUMN_NAMES_H
#define CAPTURE_COLUMN_NAMES_H

#include "capture/table.h"

#define MAX_CHOSEN_COLUMNS 64

/* A name without its scope and its [n:0]: "lane0" of "top/tx/lane0[6:0]". */
struct leaf_name {
    const char *text;
    size_t length;
};

struct leaf_name leaf_name_of(const char *name);

/* The [13:7] or [13..7] at the end of a name. All 0 if there is none. */
struct name_range {
    uint32_t low, bits;
};

struct name_range range_of_name(const char *name);

/* Finds the columns that capture->columns names, in its order. Reports one that is not there, that
 * fits several, or that comes twice. */
bool find_requested_columns(const struct capture *capture, const struct table_column *columns,
                            size_t column_count, size_t chosen[MAX_CHOSEN_COLUMNS], size_t *count);

/* For messages: "1 lane0[6:0], 2 lane1[6:0]", shortened if there are many. */
struct column_list {
    char text[2048];
};

struct column_list list_columns(const struct table_column *columns, size_t column_count);

#endif
