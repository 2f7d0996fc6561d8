/* The kernel harness and the pinned hashes, for a foreign or emulated CPU. The argument is the tier
 * that must be found there. */
#include "kernels/harness.h"
#include "promises/pinned.h"

#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    const struct pf_kernels *best = NULL;
    if (argc != 2 || pf_kernels_select(PF_ISA_AUTO, &best) != PF_OK ||
        strcmp(pf_isa_name(best->isa), argv[1]) != 0) {
        printf("the best tier is %s, not %s\n", pf_isa_name(pf_isa_best()),
               argc == 2 ? argv[1] : "named");
        return 1;
    }
    int failures = check_pinned_hashes(PF_ISA_AUTO);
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
