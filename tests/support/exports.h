/* For the tests of `packframe info --export`. */
#ifndef SUPPORT_EXPORTS_H
#define SUPPORT_EXPORTS_H

#include "io/phrase.h"
#include "support/shell.h"

#include <packframe/packframe.h>

/* A shell function that prints the timing that `packframe info` finds, as modeline_of does. */
#define TIMING_OF "timing_of() { packframe info \"$@\" --export modeline | cut -d' ' -f3-; }; "

/* A modeline from its clock on. */
struct phrase modeline_of(const pf_timing *timing);

/* A valid timing with no porch of 0. About half fit an EDID's block 0; in the others, one figure
 * does not. The clock is within a device tree's range. */
pf_timing random_timing(uint64_t *seed);

#endif
