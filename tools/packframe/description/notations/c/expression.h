/* C's integer constant expressions, as far as timings use them. */
#ifndef DESCRIPTION_NOTATIONS_C_EXPRESSION_H
#define DESCRIPTION_NOTATIONS_C_EXPRESSION_H

#include "description/notations/c/source.h"
#include "io/phrase.h"

/* On failure *problem says why, in words that follow the member's name, such as "divides by 0". */
bool evaluate_c_expression(const struct c_source *source, struct slice expression, uint32_t *value,
                           struct phrase *problem);

#endif
