/* What an x86 CPU, and the OS that must save its registers, support. */
#ifndef PF_KERNELS_CPU_H
#define PF_KERNELS_CPU_H

#include <packframe/isa.h>

#if defined(PF_WITH_SSSE3) || defined(PF_WITH_AVX2) || defined(PF_WITH_AVX512)
#define PF_WITH_X86
#endif

/* CPUID's feature words, and the registers that the OS saves. What cannot be read is 0. */
struct pf_cpu {
    uint32_t leaf1_ecx, leaf7_ebx, leaf7_ecx, xcr0;
};

/* Only in a build with an x86 tier. */
struct pf_cpu pf_cpu_read(void);

/* False for any tier but ssse3, avx2 and avx512. */
bool pf_cpu_runs(const struct pf_cpu *cpu, pf_isa isa);

#endif
