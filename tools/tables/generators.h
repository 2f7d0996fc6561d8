/* Each generator prints one header. */
#ifndef TABLES_GENERATORS_H
#define TABLES_GENERATORS_H

#include "recipe.h"

#include <stdbool.h>

/* NULL if no dither mode with a generated table has that name. */
const struct recipe *find_dither_recipe(const char *name);

/* False, with a message, if the search fails. */
bool generate_dither_table(const struct recipe *recipe);

void generate_edp_codes(void);
void generate_edp_code_blocks(void);
void generate_edp_keys(void);

#endif
