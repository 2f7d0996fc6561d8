/* What an x86 CPU, and the OS that must save its registers, support. */
#ifndef PF_KERNELS_CPU_H
#define PF_KERNELS_CPU_H

#include <stdbool.h>

bool pf_cpu_has_ssse3(void);
bool pf_cpu_has_avx2(void);
bool pf_cpu_has_avx512(void);

#endif
