/* Searches for a dither table by simulated annealing. The search itself is integer arithmetic from
 * a fixed seed, so a recipe always gives the same table. Any change to the order or the limits of
 * its random draws gives another. */
#ifndef TABLES_ANNEAL_H
#define TABLES_ANNEAL_H

#include "recipe.h"

#include <stdbool.h>

/* False if the result still beats with an inversion layout. */
bool anneal(const struct recipe *recipe, threshold_planes result);

#endif
