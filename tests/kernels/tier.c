/* The kernel harness, for the tier that the argument names. */
#include "kernels/harness.h"
#include "support/testing.h"

static unsigned isa;

static void own_kernels_equal_their_references(void **state) {
    (void)state;
    struct pf_kernels tier;
    if (pf_kernels_init(&tier, isa) != PF_OK) {
        skip_because("this CPU or build lacks the tier");
    }

    assert_int_equal(check_tier(pf_isa_name(isa), &tier), 0);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        return 2;
    }
    while (pf_isa_name(isa) != NULL && strcmp(pf_isa_name(isa), argv[1]) != 0) {
        isa++;
    }
    if (pf_isa_name(isa) == NULL) {
        return 2;
    }

    const struct CMUnitTest tests[] = {cmocka_unit_test(own_kernels_equal_their_references)};
    return RUN_TESTS(tests);
}
