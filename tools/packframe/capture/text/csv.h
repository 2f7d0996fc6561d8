/* What the analysers' CSV dialects share. */
#ifndef CAPTURE_TEXT_CSV_H
#define CAPTURE_TEXT_CSV_H

#include "capture/text/text_table.h"

/* Reads up to the line that `is_names` accepts, and adds its fields as columns; one with no [n:0]
 * is a wire. `wanted` says how that line starts, for the failure if there is none. */
bool read_declared_columns(struct text_table *text, bool (*is_names)(const char *line),
                           const char *wanted);

/* Finds those that hold text, and any radix that the header left out. */
void finish_declared_columns(struct text_table *text);

/* Skips a line with no fields. */
enum row_fate split_csv_row(struct text_table *text);

/* For wires whose first column is a time: refuses rows that are not evenly spaced, as those of an
 * export of changes alone are. */
enum row_fate check_time_step(struct text_table *text);

#endif
