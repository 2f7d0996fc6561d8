/* What every test program includes: cmocka, skips that CTest sees, seeded randomness, files. */
#ifndef SUPPORT_TESTING_H
#define SUPPORT_TESTING_H

#include "support/random.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#ifdef __clang_analyzer__
/* cmocka leaves a failed test by longjmp, which its header does not tell the analyser. */
#undef assert_true
#undef assert_non_null
#define assert_true(condition) ((condition) ? (void)0 : abort())
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#endif

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define assert_ok(status) assert_int_equal((status), 0)

enum {
    CTEST_SKIP_CODE = 77
};

/* main's result: 1 if a test failed, else CTest's skip code if one was skipped, else 0. Keep tests
 * that may skip in programs of their own. */
#define RUN_TESTS(tests) test_exit_status(cmocka_run_group_tests(tests, NULL, NULL))
int test_exit_status(int failures);

_Noreturn void skip_because(const char *reason);

/* The path of an outside data file or folder, valid until the next call. If it is absent the
 * test is skipped, or fails where CI=true. */
const char *outside_data(const char *relative_path);

/* A file's bytes, plus a NUL that *size does not count; `size` may be NULL. The caller frees. */
void *read_whole_file(const char *path, size_t *size);
void write_whole_file(const char *path, const void *bytes, size_t size);

/* Zeroed, and never NULL. */
void *allocate(size_t size);

#endif
