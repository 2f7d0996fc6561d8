/* Each kernel alone, on one line in cache, as often as a g156han02 frame calls it. */
#ifndef STAGES_H
#define STAGES_H

#include "workload.h"

/* NULL past the last. */
const char *kernel_workload_name(unsigned index);

struct workload kernel_workload(unsigned index, pf_isa isa);

/* The yardstick: a plain table-driven 8b/10b loop over the symbols of that frame. */
struct workload table_loop_workload(void);

#endif
