/* No public struct has grown yet, so the helper is tried on one that has. */
#include "core/growth.h"
#include "support/streams.h"

struct first_release {
    uint32_t size;
    uint64_t wide;
    uint32_t last;
};

struct grown {
    uint32_t size;
    uint64_t wide;
    uint32_t last;
    uint64_t added;
};

#define GROWTH PF_GROWTH(struct grown, last)
#define CANARY 0x5A

/* An old struct, and what its owner keeps after it. */
struct neighbours {
    struct first_release old;
    uint8_t canary[16];
};

static struct neighbours old_struct(void) {
    struct neighbours memory;
    memset(&memory, CANARY, sizeof memory);
    memory.old.size = sizeof memory.old;
    memory.old.wide = 11;
    memory.old.last = 22;
    return memory;
}

static void an_older_struct_reads_with_zeros_for_what_it_lacks(void **state) {
    (void)state;
    const struct neighbours memory = old_struct();
    struct grown whole = {.added = 99};

    assert_ok(pf_struct_import(&whole, &memory.old, GROWTH));
    assert_int_equal(whole.size, sizeof whole);
    assert_int_equal(whole.wide, 11);
    assert_int_equal(whole.last, 22);
    assert_int_equal(whole.added, 0);
}

static void an_older_struct_is_written_no_further_than_its_size(void **state) {
    (void)state;
    struct neighbours memory = old_struct();
    const struct grown whole = {sizeof whole, 33, 44, 55};

    pf_struct_export(&memory.old, &whole);
    assert_int_equal(memory.old.size, sizeof memory.old);
    assert_int_equal(memory.old.wide, 33);
    assert_int_equal(memory.old.last, 44);
    for (size_t i = 0; i < sizeof memory.canary; i++) {
        assert_int_equal(memory.canary[i], CANARY);
    }
}

static void the_current_struct_passes_whole(void **state) {
    (void)state;
    const struct grown given = {sizeof given, 1, 2, 3};
    struct grown whole;
    struct grown back = {.size = sizeof back};

    assert_ok(pf_struct_import(&whole, &given, GROWTH));
    pf_struct_export(&back, &whole);
    assert_int_equal(back.added, 3);
}

static void other_sizes_are_refused_and_nothing_is_read(void **state) {
    (void)state;
    const uint32_t sizes[] = {0, sizeof(struct first_release) - 4, sizeof(struct first_release) + 1,
                              sizeof(struct grown) + 4, 0x10000 + sizeof(struct grown)};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        const struct grown given = {.size = sizes[i]};
        struct grown whole = {.added = 99};
        assert_int_equal(pf_struct_import(&whole, &given, GROWTH), PF_ERROR_STRUCT_SIZE);
        assert_int_equal(whole.added, 99);
    }
    assert_bad_argument(pf_struct_check(NULL, GROWTH));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_older_struct_reads_with_zeros_for_what_it_lacks),
        cmocka_unit_test(an_older_struct_is_written_no_further_than_its_size),
        cmocka_unit_test(the_current_struct_passes_whole),
        cmocka_unit_test(other_sizes_are_refused_and_nothing_is_read),
    };
    return RUN_TESTS(tests);
}
