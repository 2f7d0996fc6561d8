#include "cpu.h"

#if defined(PF_WITH_SSSE3) || defined(PF_WITH_AVX2) || defined(PF_WITH_AVX512)

#include <cpuid.h>

#define SAVES_YMM 0x06U
#define SAVES_ZMM 0xE6U

static bool leaf_has(unsigned leaf, unsigned ebx_bits, unsigned ecx_bits) {
    unsigned eax = 0;
    unsigned ebx = 0;
    unsigned ecx = 0;
    unsigned edx = 0;
    return __get_cpuid_count(leaf, 0, &eax, &ebx, &ecx, &edx) && (ebx & ebx_bits) == ebx_bits &&
           (ecx & ecx_bits) == ecx_bits;
}

static bool os_saves(unsigned registers) {
    if (!leaf_has(1, 0, bit_OSXSAVE | bit_AVX)) {
        return false;
    }
    unsigned low = 0;
    unsigned high = 0;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return (low & registers) == registers;
}

bool pf_cpu_has_ssse3(void) {
    return leaf_has(1, 0, bit_SSSE3);
}

bool pf_cpu_has_avx2(void) {
    return os_saves(SAVES_YMM) && leaf_has(7, bit_AVX2, 0);
}

bool pf_cpu_has_avx512(void) {
    const unsigned ebx_bits = bit_AVX2 | bit_AVX512F | bit_AVX512BW | 1U << 31 /* VL */;
    return os_saves(SAVES_ZMM) && leaf_has(7, ebx_bits, bit_AVX512VBMI | bit_GFNI);
}

#endif
