/* Kernel tiers. Every tier gives the same bits; they differ in speed alone. The values are not
 * in order of speed. */
#ifndef PACKFRAME_ISA_H
#define PACKFRAME_ISA_H

#include "base.h"

PF_BEGIN_DECLS

typedef enum pf_isa {
    PF_ISA_AUTO = 0, /* the fastest that this CPU runs */
    PF_ISA_SCALAR,   /* the reference: plain C written to be read, and the slowest */
    PF_ISA_SSSE3,
    PF_ISA_AVX2,
    PF_ISA_AVX512, /* F, DQ, BW, VL and VBMI, with GFNI */
    PF_ISA_NEON,
    PF_ISA_PORTABLE /* plain C written for speed; the fastest where there is no vector tier */
} pf_isa;

/* "auto", "scalar", "ssse3"...; NULL past the last tier, so a loop from 0 lists them. */
PF_API const char *pf_isa_name(pf_isa isa);

/* Whether this build holds the tier and the CPU and OS run it. Asks the CPU on each call. */
PF_API bool pf_isa_available(pf_isa isa);

/* The tier that PF_ISA_AUTO stands for. Asks the CPU on each call. */
PF_API pf_isa pf_isa_best(void);

PF_END_DECLS

#endif
