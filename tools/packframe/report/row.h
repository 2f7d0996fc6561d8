/* A row of `packframe info`: a label in a column of its own, then text. */
#ifndef REPORT_ROW_H
#define REPORT_ROW_H

#include "io/report.h"

/* Starts a row that the caller ends. */
void print_label(const char *label);

/* A whole row. The label is "" on a row that continues the one above. */
void print_row(const char *label, const char *format, ...) PRINTF_LIKE(2);

#endif
