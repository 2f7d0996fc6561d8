/* Which tiers this build holds, and which of them this CPU runs. PF_WITH_* comes from the build,
 * which also gives each tier's file its compiler flags; without any, there is only plain C. */
#include "tiers.h"

#include "../core/memory.h"
#include "cpu.h"

static const char *const names[] = {
    [PF_ISA_AUTO] = "auto",         [PF_ISA_SCALAR] = "scalar", [PF_ISA_SSSE3] = "ssse3",
    [PF_ISA_AVX2] = "avx2",         [PF_ISA_AVX512] = "avx512", [PF_ISA_NEON] = "neon",
    [PF_ISA_PORTABLE] = "portable",
};

/* Slowest first. A CPU that runs one runs all before it. */
static const struct tier {
    pf_isa isa;
    pf_tier_override *override;
} tiers[] = {
    {.isa = PF_ISA_SCALAR, .override = pf_scalar_override},
    {.isa = PF_ISA_PORTABLE, .override = pf_portable_override},
#ifdef PF_WITH_SSSE3
    {.isa = PF_ISA_SSSE3, .override = pf_ssse3_override},
#endif
#ifdef PF_WITH_AVX2
    {.isa = PF_ISA_AVX2, .override = pf_avx2_override},
#endif
#ifdef PF_WITH_AVX512
    {.isa = PF_ISA_AVX512, .override = pf_avx512_override},
#endif
#ifdef PF_WITH_NEON
    {.isa = PF_ISA_NEON, .override = pf_neon_override},
#endif
};

/* Only x86 has to ask: NEON is built only where the compiler's own target has it. */
static bool runs_here(const struct tier *tier) {
#ifdef PF_WITH_X86
    if (tier->isa != PF_ISA_SCALAR && tier->isa != PF_ISA_PORTABLE) {
        const struct pf_cpu cpu = pf_cpu_read();
        return pf_cpu_runs(&cpu, tier->isa);
    }
#endif
    (void)tier;
    return true;
}

/* The fastest tier that answers to `isa` and runs here, or NULL. */
static const struct tier *find_tier(uint32_t isa) {
    for (size_t rank = PF_COUNT(tiers); rank > 0; rank--) {
        const struct tier *tier = &tiers[rank - 1];
        const bool wanted = isa == PF_ISA_AUTO || isa == (uint32_t)tier->isa;

        if (wanted && runs_here(tier)) {
            return tier;
        }
    }
    return NULL;
}

pf_status pf_kernels_init(struct pf_kernels *kernels, uint32_t isa) {
    if (isa >= PF_COUNT(names)) {
        return PF_ERROR_ARGUMENT;
    }
    const struct tier *top = find_tier(isa);
    if (top == NULL) {
        return PF_ERROR_ISA;
    }

    for (const struct tier *tier = tiers; tier <= top; tier++) {
        tier->override(kernels);
    }
    kernels->isa = top->isa;
    return PF_OK;
}

pf_isa pf_tier_at(size_t rank) {
    return rank < PF_COUNT(tiers) ? tiers[rank].isa : PF_ISA_AUTO;
}

const char *pf_isa_name(pf_isa isa) {
    return (size_t)isa < PF_COUNT(names) ? names[isa] : NULL;
}

bool pf_isa_available(pf_isa isa) {
    return find_tier(isa) != NULL;
}

pf_isa pf_isa_best(void) {
    const struct tier *best = find_tier(PF_ISA_AUTO);
    return best != NULL ? best->isa : PF_ISA_PORTABLE;
}
