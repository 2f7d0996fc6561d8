/* Which x86 tier runs, decided from given CPUID values. */
#include "kernels/cpu.h"
#include "support/testing.h"

enum word {
    LEAF1_ECX,
    LEAF7_EBX,
    LEAF7_ECX,
    XCR0
};

/* Bits from the Intel manual, named as the compilers' macros are, with the lowest tier that needs
 * each. */
static const struct feature {
    const char *name;
    enum word word;
    unsigned bit;
    pf_isa needed_from;
} features[] = {
    {"SSE3", LEAF1_ECX, 0, PF_ISA_SSSE3},        {"SSSE3", LEAF1_ECX, 9, PF_ISA_SSSE3},
    {"SSE4_1", LEAF1_ECX, 19, PF_ISA_AVX2},      {"SSE4_2", LEAF1_ECX, 20, PF_ISA_AVX2},
    {"CRC32", LEAF1_ECX, 20, PF_ISA_AVX2}, /* part of SSE4.2 */
    {"POPCNT", LEAF1_ECX, 23, PF_ISA_AVX2},      {"XSAVE", LEAF1_ECX, 26, PF_ISA_AVX2},
    {"OSXSAVE", LEAF1_ECX, 27, PF_ISA_AVX2},     {"AVX", LEAF1_ECX, 28, PF_ISA_AVX2},
    {"AVX2", LEAF7_EBX, 5, PF_ISA_AVX2},         {"XMM state", XCR0, 1, PF_ISA_AVX2},
    {"YMM state", XCR0, 2, PF_ISA_AVX2},         {"FMA", LEAF1_ECX, 12, PF_ISA_AVX512},
    {"F16C", LEAF1_ECX, 29, PF_ISA_AVX512},      {"AVX512F", LEAF7_EBX, 16, PF_ISA_AVX512},
    {"EVEX256", LEAF7_EBX, 31, PF_ISA_AVX512}, /* later compilers' names for the vector lengths */
    {"EVEX512", LEAF7_EBX, 16, PF_ISA_AVX512},   {"AVX512DQ", LEAF7_EBX, 17, PF_ISA_AVX512},
    {"AVX512BW", LEAF7_EBX, 30, PF_ISA_AVX512},  {"AVX512VL", LEAF7_EBX, 31, PF_ISA_AVX512},
    {"AVX512VBMI", LEAF7_ECX, 1, PF_ISA_AVX512}, {"GFNI", LEAF7_ECX, 8, PF_ISA_AVX512},
    {"opmask state", XCR0, 5, PF_ISA_AVX512},    {"ZMM0-15 state", XCR0, 6, PF_ISA_AVX512},
    {"ZMM16-31 state", XCR0, 7, PF_ISA_AVX512},
};

static bool runs_with(const uint32_t words[4], pf_isa isa) {
    const struct pf_cpu cpu = {words[LEAF1_ECX], words[LEAF7_EBX], words[LEAF7_ECX], words[XCR0]};
    return pf_cpu_runs(&cpu, isa);
}

/* On a CPU that has everything else. */
static bool runs_without(const struct feature *feature, pf_isa isa) {
    uint32_t words[4] = {UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT32_MAX};
    words[feature->word] &= ~(1U << feature->bit);
    return runs_with(words, isa);
}

static void a_missing_feature_rules_out_its_tier_and_those_above(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(features); i++) {
        for (pf_isa isa = PF_ISA_SSSE3; isa <= PF_ISA_AVX512; isa++) {
            const bool expected = isa < features[i].needed_from;
            if (runs_without(&features[i], isa) != expected) {
                fail_msg("wrong answer for %s without %s", pf_isa_name(isa), features[i].name);
            }
        }
    }
}

static void a_tier_needs_nothing_more(void **state) {
    (void)state;
    for (pf_isa isa = PF_ISA_SSSE3; isa <= PF_ISA_AVX512; isa++) {
        uint32_t words[4] = {0};
        for (size_t i = 0; i < COUNT(features); i++) {
            if (features[i].needed_from <= isa) {
                words[features[i].word] |= 1U << features[i].bit;
            }
        }

        assert_true(runs_with(words, isa));
        assert_false(runs_with(words, PF_ISA_NEON));
    }
}

/* tiers.cmake defines this in a build with x86 tiers. */
#ifdef ALLOWED_BY_FLAGS

static const struct feature *feature_named(const char *name) {
    for (size_t i = 0; i < COUNT(features); i++) {
        if (strcmp(features[i].name, name) == 0) {
            return &features[i];
        }
    }
    return NULL;
}

static void all_that_the_flags_allow_is_asked_for(void **state) {
    (void)state;
    static const struct {
        pf_isa isa;
        const char *name;
    } allowed[] = {ALLOWED_BY_FLAGS};

    for (size_t i = 0; i < COUNT(allowed); i++) {
        const struct feature *feature = feature_named(allowed[i].name);
        if (feature == NULL || runs_without(feature, allowed[i].isa)) {
            fail_msg("the flags of %s allow %s, which cpu.c does not ask for",
                     pf_isa_name(allowed[i].isa), allowed[i].name);
        }
    }
}

#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_missing_feature_rules_out_its_tier_and_those_above),
        cmocka_unit_test(a_tier_needs_nothing_more),
#ifdef ALLOWED_BY_FLAGS
        cmocka_unit_test(all_that_the_flags_allow_is_asked_for),
#endif
    };
    return RUN_TESTS(tests);
}
