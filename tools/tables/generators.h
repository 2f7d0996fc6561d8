#ifndef TABLES_GENERATORS_H
#define TABLES_GENERATORS_H

#include <stdbool.h>

/* Each prints one header, and returns false if `name` is not one of its tables. */
bool generate_dither_table(const char *name);
bool generate_edp_table(const char *name);

#endif
