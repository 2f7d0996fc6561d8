/* The kernel harness and the pinned hashes, for a foreign or emulated CPU. The argument is the tier
 * that must be the best there; with --quick, only the harness runs. */
#include "kernels/harness.h"
#include "promises/pinned.h"

#include <packframe/packframe.h>

#include <stdio.h>
#include <string.h>

/* The largest frame has more bytes than a 32-bit size_t can count. */
static bool sizes_do_not_wrap(void) {
    static uint8_t workspace[PF_LVDS_WORKSPACE_SIZE];
    const uint64_t bytes = 3ULL * 65535 * 65535;
    pf_config config;
    pf_sizes sizes = {.size = sizeof sizes};
    pf_packer *packer = NULL;
    (void)pf_config_init(&config);
    config.timing = (pf_timing){1000, 1, 65533, 1, 0, 1, 65533, 1, 0, 0};
    return pf_get_sizes(&config, &sizes) == PF_OK && sizes.frame_bytes == bytes &&
           pf_packer_init(&packer, &config, workspace, sizeof workspace) == PF_OK &&
           pf_pack_frame(packer, workspace, 3, &sizes,
                         (size_t)(bytes - 1) | (SIZE_MAX <= UINT32_MAX ? SIZE_MAX : 0),
                         NULL) == PF_ERROR_CAPACITY;
}

/* On x86 each tier is the best of some emulated CPU; elsewhere portable needs a turn of its own. */
static int check_best_and_portable(void) {
    struct pf_kernels best;
    struct pf_kernels portable;
    if (pf_kernels_init(&best, PF_ISA_AUTO) != PF_OK ||
        pf_kernels_init(&portable, PF_ISA_PORTABLE) != PF_OK) {
        return 1;
    }

    int failures = check_tier(pf_isa_name(best.isa), &best);
#ifndef __x86_64__
    if (best.isa != PF_ISA_PORTABLE) {
        failures += check_tier("portable", &portable);
    }
#endif
    return failures;
}

int main(int argc, char **argv) {
    const bool quick = argc == 3 && strcmp(argv[2], "--quick") == 0;
    if (argc != 2 && !quick) {
        puts("usage: cross_check BEST_TIER [--quick]");
        return 2;
    }

    const char *best = pf_isa_name(pf_isa_best());
    if (strcmp(best, argv[1]) != 0) {
        printf("the best tier is %s, not %s\n", best, argv[1]);
        return 1;
    }

    int failures = check_best_and_portable();
    if (!quick) {
        failures += check_pinned_hashes(PF_ISA_AUTO);
        failures += check_pinned_deep_hashes(PF_ISA_AUTO);
        failures += !sizes_do_not_wrap();
    }

    printf("%s: %s\n", best, failures == 0 ? "ok" : "FAILED");
    return failures != 0;
}
