#include "cpu.h"

/* CPUID leaf 1, ECX */
#define SSE3 (UINT32_C(1) << 0)
#define SSSE3 (UINT32_C(1) << 9)
#define FMA (UINT32_C(1) << 12)
#define SSE4_1 (UINT32_C(1) << 19)
#define SSE4_2 (UINT32_C(1) << 20)
#define POPCNT (UINT32_C(1) << 23)
#define XSAVE (UINT32_C(1) << 26)
#define OSXSAVE (UINT32_C(1) << 27)
#define AVX (UINT32_C(1) << 28)
#define F16C (UINT32_C(1) << 29)

/* CPUID leaf 7, EBX */
#define AVX2 (UINT32_C(1) << 5)
#define AVX512F (UINT32_C(1) << 16)
#define AVX512DQ (UINT32_C(1) << 17)
#define AVX512BW (UINT32_C(1) << 30)
#define AVX512VL (UINT32_C(1) << 31)

/* CPUID leaf 7, ECX */
#define AVX512VBMI (UINT32_C(1) << 1)
#define GFNI (UINT32_C(1) << 8)

/* XCR0 */
#define SAVES_XMM (UINT32_C(1) << 1)
#define SAVES_YMM (UINT32_C(1) << 2)
#define SAVES_OPMASKS (UINT32_C(1) << 5)
#define SAVES_ZMM_0_TO_15 (UINT32_C(1) << 6)
#define SAVES_ZMM_16_TO_31 (UINT32_C(1) << 7)

/* What each tier needs beyond the one below. A compiler may use any extension that the tier's flags
 * in tiers.cmake name or imply, whatever the source asks for, so all of those are here. */
static const struct pf_cpu ssse3_needs = {.leaf1_ecx = SSE3 | SSSE3};

static const struct pf_cpu avx2_needs = {
    .leaf1_ecx = SSE4_1 | SSE4_2 | POPCNT | XSAVE | OSXSAVE | AVX,
    .leaf7_ebx = AVX2,
    .xcr0 = SAVES_XMM | SAVES_YMM,
};

static const struct pf_cpu avx512_needs = {
    .leaf1_ecx = FMA | F16C, /* Clang's -mavx512f implies them */
    .leaf7_ebx = AVX512F | AVX512DQ | AVX512BW | AVX512VL,
    .leaf7_ecx = AVX512VBMI | GFNI,
    .xcr0 = SAVES_OPMASKS | SAVES_ZMM_0_TO_15 | SAVES_ZMM_16_TO_31,
};

static bool has_all(const struct pf_cpu *cpu, const struct pf_cpu *needs) {
    const uint32_t missing = (needs->leaf1_ecx & ~cpu->leaf1_ecx) |
                             (needs->leaf7_ebx & ~cpu->leaf7_ebx) |
                             (needs->leaf7_ecx & ~cpu->leaf7_ecx) | (needs->xcr0 & ~cpu->xcr0);
    return missing == 0;
}

bool pf_cpu_runs(const struct pf_cpu *cpu, pf_isa isa) {
    const bool runs_ssse3 = has_all(cpu, &ssse3_needs);
    const bool runs_avx2 = runs_ssse3 && has_all(cpu, &avx2_needs);
    const bool runs_avx512 = runs_avx2 && has_all(cpu, &avx512_needs);

    switch (isa) {
    case PF_ISA_SSSE3:
        return runs_ssse3;
    case PF_ISA_AVX2:
        return runs_avx2;
    case PF_ISA_AVX512:
        return runs_avx512;
    default:
        return false;
    }
}

#ifdef PF_WITH_X86

#include <cpuid.h>

struct pf_cpu pf_cpu_read(void) {
    struct pf_cpu cpu = {0};
    uint32_t unused[3];

    /* Each leaves its results alone if the CPU has no such leaf. */
    (void)__get_cpuid(1, &unused[0], &unused[1], &cpu.leaf1_ecx, &unused[2]);
    (void)__get_cpuid_count(7, 0, &unused[0], &cpu.leaf7_ebx, &cpu.leaf7_ecx, &unused[1]);

    /* XGETBV faults unless the OS has turned it on. */
    if ((cpu.leaf1_ecx & OSXSAVE) != 0) {
        __asm__ volatile("xgetbv" : "=a"(cpu.xcr0), "=d"(unused[0]) : "c"(0));
    }
    return cpu;
}

#endif
