/* The search's moves. Each keeps the guarantees that are about counts: every frame holds each
 * threshold equally often (no field flicker), and every subpixel meets the same thresholds on even
 * and on odd frames (no DC bias). */
#ifndef TABLES_MOVES_H
#define TABLES_MOVES_H

#include "search.h"

#include <stdbool.h>

/* False if the move could not be finished, and so must be undone. */
bool make_random_move(struct search *search);

#endif
