/* A dither table as text: the form is in docs/dither.md. */
#ifndef DITHER_TABLE_TEXT_H
#define DITHER_TABLE_TEXT_H

#include <packframe/dither.h>

/* Takes `text` apart. The caller frees table->thresholds either way. `name` is for messages. */
bool parse_dither_table(const char *name, char *text, pf_dither_table *table);

#endif
