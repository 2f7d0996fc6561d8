/* The kernel harness under cmocka, for the tier that the argument names. */
#include "kernels/harness.h"
#include "support/testing.h"

static unsigned isa;

static void equals_its_reference(void **state) {
    const struct pf_kernels *tier = NULL;
    if (pf_kernels_select(isa, &tier) != PF_OK) {
        skip_because("this CPU or build lacks the tier");
    }
    const char *problem = check_kernel(*(const size_t *)*state, tier);
    if (problem != NULL) {
        fail_msg("%s", problem);
    }
}

int main(int argc, char **argv) {
    while (argc == 2 && pf_isa_name(isa) != NULL && strcmp(pf_isa_name(isa), argv[1]) != 0) {
        isa++;
    }
    if (argc != 2 || pf_isa_name(isa) == NULL) {
        return 2;
    }
    int failures = 0;
    for (size_t index = 0; kernel_name(index) != NULL; index++) {
        const struct CMUnitTest tests[] = {
            {kernel_name(index), equals_its_reference, NULL, NULL, &index}};
        failures += cmocka_run_group_tests(tests, NULL, NULL);
    }
    return test_exit_status(failures);
}
