/* Reads a table whose columns hold words of the form in the capture's request. */
#ifndef CAPTURE_REGROUPED_REGROUPED_TABLE_H
#define CAPTURE_REGROUPED_REGROUPED_TABLE_H

#include "capture/columns/signals.h"

/* As read_table_capture. The signals have been surveyed. */
bool read_regrouped_table(struct capture *capture, const struct table *table,
                          struct signals *signals);

#endif
