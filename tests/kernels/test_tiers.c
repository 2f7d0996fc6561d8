/* How a table is put together from the tiers, and what the harness makes of that. */
#include "kernels/harness.h"
#include "kernels/tiers.h"
#include "support/testing.h"

static struct pf_kernels table_of(pf_isa isa) {
    struct pf_kernels kernels;
    assert_ok(pf_kernels_init(&kernels, isa));
    return kernels;
}

static size_t index_of(const char *name) {
    size_t index = 0;
    while (strcmp(kernel_name(index), name) != 0) {
        index++;
    }
    return index;
}

static void plain_c_is_always_there_and_auto_is_the_highest_tier(void **state) {
    (void)state;
    assert_int_equal(pf_tier_at(0), PF_ISA_SCALAR);
    assert_int_equal(pf_tier_at(1), PF_ISA_PORTABLE);
    assert_int_equal(table_of(PF_ISA_SCALAR).isa, PF_ISA_SCALAR);
    assert_int_equal(table_of(PF_ISA_PORTABLE).isa, PF_ISA_PORTABLE);

    size_t rank = 1;
    while (pf_tier_at(rank + 1) != PF_ISA_AUTO && pf_isa_available(pf_tier_at(rank + 1))) {
        rank++;
    }
    assert_int_equal(pf_isa_best(), pf_tier_at(rank));
    assert_int_equal(table_of(PF_ISA_AUTO).isa, pf_tier_at(rank));
}

static void a_refusal_leaves_the_table_alone(void **state) {
    (void)state;
    const pf_isa foreign = pf_isa_available(PF_ISA_NEON) ? PF_ISA_AVX2 : PF_ISA_NEON;
    struct pf_kernels kernels = {.isa = PF_ISA_AUTO};

    assert_int_equal(pf_kernels_init(&kernels, foreign), PF_ERROR_ISA);
    assert_int_equal(pf_kernels_init(&kernels, PF_ISA_PORTABLE + 1), PF_ERROR_ARGUMENT);
    assert_int_equal(kernels.isa, PF_ISA_AUTO);
    assert_true(kernels.dither == NULL);
}

static void a_borrowed_kernel_is_traced_to_its_tier(void **state) {
    (void)state;
    struct pf_kernels best = table_of(PF_ISA_AUTO);
    best.fill = table_of(PF_ISA_PORTABLE).fill;
    best.encode = table_of(PF_ISA_SCALAR).encode;

    assert_int_equal(kernel_origin(index_of("dither"), &best), best.isa);
    assert_int_equal(kernel_origin(index_of("fill"), &best), PF_ISA_PORTABLE);
    assert_int_equal(kernel_origin(index_of("encode"), &best), PF_ISA_SCALAR);
}

/* Else a tier could lose a kernel, and so its speed, with every test passing. */
static void the_vector_tiers_borrow_nothing_and_portable_three_kernels(void **state) {
    (void)state;
    for (size_t rank = 1; pf_tier_at(rank) != PF_ISA_AUTO; rank++) {
        const pf_isa isa = pf_tier_at(rank);
        if (!pf_isa_available(isa)) {
            continue;
        }

        const struct pf_kernels tier = table_of(isa);
        for (size_t i = 0; kernel_name(i) != NULL; i++) {
            const bool borrowed =
                isa == PF_ISA_PORTABLE && strstr("squeeze stuff join", kernel_name(i)) != NULL;
            assert_int_equal(kernel_origin(i, &tier), borrowed ? PF_ISA_SCALAR : isa);
        }
    }
}

static void a_tier_that_only_borrows_does_not_pass(void **state) {
    (void)state;
    struct pf_kernels hollow = table_of(PF_ISA_SCALAR);
    hollow.isa = PF_ISA_PORTABLE;

    assert_int_equal(check_tier("hollow", &hollow), 1);
}

static void fill_all_but_one(uint8_t *out, size_t size, const uint8_t pattern[8], size_t period) {
    for (size_t i = 1; i < size; i++) {
        out[i] = pattern[i % period];
    }
}

static void a_wrong_kernel_fails(void **state) {
    (void)state;
    struct pf_kernels faulty = table_of(PF_ISA_SCALAR);
    faulty.isa = PF_ISA_AUTO;
    faulty.fill = fill_all_but_one;

    assert_non_null(check_kernel(index_of("fill"), &faulty));
    assert_int_equal(check_tier("faulty", &faulty), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_c_is_always_there_and_auto_is_the_highest_tier),
        cmocka_unit_test(a_refusal_leaves_the_table_alone),
        cmocka_unit_test(a_borrowed_kernel_is_traced_to_its_tier),
        cmocka_unit_test(the_vector_tiers_borrow_nothing_and_portable_three_kernels),
        cmocka_unit_test(a_tier_that_only_borrows_does_not_pass),
        cmocka_unit_test(a_wrong_kernel_fails),
    };
    return RUN_TESTS(tests);
}
