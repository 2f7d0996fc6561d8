/* The kernel harness and the pinned hashes, for a foreign or emulated CPU. The argument is the tier
 * that must be found there. */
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

int main(int argc, char **argv) {
    const struct pf_kernels *best = NULL;
    if (argc != 2 || pf_kernels_select(PF_ISA_AUTO, &best) != PF_OK ||
        strcmp(pf_isa_name(best->isa), argv[1]) != 0) {
        printf("the best tier is %s, not %s\n", pf_isa_name(pf_isa_best()),
               argc == 2 ? argv[1] : "named");
        return 1;
    }
    int failures = check_pinned_hashes(PF_ISA_AUTO) + !sizes_do_not_wrap();
    for (size_t i = 0; best->isa != PF_ISA_SCALAR && kernel_name(i) != NULL; i++) {
        const char *problem = check_kernel(i, best);
        if (problem != NULL) {
            printf("%s: %s\n", kernel_name(i), problem);
            failures++;
        }
    }
    printf("%s: %s\n", argv[1], failures == 0 ? "ok" : "FAILED");
    return failures != 0;
}
