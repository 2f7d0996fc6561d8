/* A panel drives half of its subpixels positive and half negative, in one of a few inversion
 * layouts. At every grey, a plane's raised subpixels must fall about evenly on both halves. Its
 * excess is how far they are beyond that, summed over layouts and greys. */
#ifndef TABLES_BALANCE_H
#define TABLES_BALANCE_H

#include "search.h"

#include <stdbool.h>

/* Fills in search->excess. */
void measure_balance(struct search *search);

/* False if the move under trial adds to the excess. Otherwise search->excess now includes it. */
bool accept_balance(struct search *search);

bool is_balanced(const struct search *search);

#endif
