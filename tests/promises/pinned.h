/* Hashes of what each panel and dither mode must always give, on any CPU. */
#ifndef PROMISES_PINNED_H
#define PROMISES_PINNED_H

#include <packframe/isa.h>

/* Prints each difference, and returns how many there are. */
int check_pinned_hashes(pf_isa isa);

#endif
