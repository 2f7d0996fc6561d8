/* Which tiers this build holds, and which of them this CPU runs. PF_WITH_* comes from the build,
 * which also gives each tier's file its compiler flags; without any, only scalar exists. */
#include "../core/memory.h"
#include "cpu.h"
#include "kernels.h"

extern const struct pf_kernels pf_kernels_scalar, pf_kernels_ssse3, pf_kernels_avx2,
    pf_kernels_avx512, pf_kernels_neon;

static const char *const names[] = {
    [PF_ISA_AUTO] = "auto", [PF_ISA_SCALAR] = "scalar", [PF_ISA_SSSE3] = "ssse3",
    [PF_ISA_AVX2] = "avx2", [PF_ISA_AVX512] = "avx512", [PF_ISA_NEON] = "neon",
};

/* Fastest first. */
static const struct {
    const struct pf_kernels *kernels;
    bool (*runs_here)(void); /* NULL if the build's own target has it */
} tiers[] = {
#ifdef PF_WITH_AVX512
    {&pf_kernels_avx512, pf_cpu_has_avx512},
#endif
#ifdef PF_WITH_AVX2
    {&pf_kernels_avx2, pf_cpu_has_avx2},
#endif
#ifdef PF_WITH_SSSE3
    {&pf_kernels_ssse3, pf_cpu_has_ssse3},
#endif
#ifdef PF_WITH_NEON
    {&pf_kernels_neon, NULL},
#endif
    {&pf_kernels_scalar, NULL},
};

pf_status pf_kernels_select(uint32_t isa, const struct pf_kernels **kernels) {
    for (size_t i = 0; i < PF_COUNT(tiers); i++) {
        if ((isa == PF_ISA_AUTO || isa == (uint32_t)tiers[i].kernels->isa) &&
            (tiers[i].runs_here == NULL || tiers[i].runs_here())) {
            *kernels = tiers[i].kernels;
            return PF_OK;
        }
    }
    return isa < PF_COUNT(names) ? PF_ERROR_ISA : PF_ERROR_ARGUMENT;
}

pf_status pf_kernels_init(struct pf_kernels *kernels, uint32_t isa) {
    const struct pf_kernels *table = NULL;
    const pf_status status = pf_kernels_select(isa, &table);
    if (status == PF_OK) {
        *kernels = *table;
    }
    return status;
}

const char *pf_isa_name(pf_isa isa) {
    return (size_t)isa < PF_COUNT(names) ? names[isa] : NULL;
}

bool pf_isa_available(pf_isa isa) {
    const struct pf_kernels *kernels = NULL;
    return pf_kernels_select(isa, &kernels) == PF_OK;
}

pf_isa pf_isa_best(void) {
    const struct pf_kernels *kernels = NULL;
    return pf_kernels_select(PF_ISA_AUTO, &kernels) == PF_OK ? kernels->isa : PF_ISA_SCALAR;
}
