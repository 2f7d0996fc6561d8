/* The kernel harness on the AVX-512 source, built on SIMDe's emulation. This is not the real tier:
 * only kernels_avx512, on a CPU that has it, runs that. */
#include "kernels/harness.h"
#include "kernels/tiers.h"

pf_tier_override emulated_avx512_override;

int main(void) {
    struct pf_kernels emulation;
    if (pf_kernels_init(&emulation, PF_ISA_PORTABLE) != PF_OK) {
        return 1;
    }

    emulated_avx512_override(&emulation);
    emulation.isa = PF_ISA_AUTO; /* its own kernels are those of no tier */
    return check_tier("emulation of avx512", &emulation) != 0;
}
