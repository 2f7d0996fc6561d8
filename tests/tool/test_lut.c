/* --gamma and --lut: the levels that each file stands for, and what is refused. */
#include "support/streams.h"
#include "support/verdicts.h"

#include "picture/lut.h"

#define PACK "packframe --pattern ramp " SMALL_LVDS " --frames 1 --format raw "

static pf_lut lut_of(const char *text, uint32_t white) {
    char *copy = strdup(text);
    pf_lut lut;
    assert_true(parse_lut("test", copy, white, &lut));
    free(copy);
    return lut;
}

static void expect_levels(const pf_lut *lut, size_t value, unsigned red, unsigned green,
                          unsigned blue) {
    assert_int_equal(lut->levels[0][value], red);
    assert_int_equal(lut->levels[1][value], green);
    assert_int_equal(lut->levels[2][value], blue);
}

static void gamma_is_the_power_of_the_input(void **state) {
    (void)state;
    pf_lut lut;
    lut_from_gamma(2, &lut);
    expect_levels(&lut, 0, 0, 0, 0);
    expect_levels(&lut, 51, 2621, 2621, 2621); /* a fifth of white becomes a 25th */
    expect_levels(&lut, 255, 65535, 65535, 65535);

    run_ok(PACK "-o plain && " PACK "--gamma 1 -o - | cmp - plain");
    assert_contains(last_stderr(), "through --gamma 1");
    expect_exit(1, PACK "--gamma 1.01 -o - | cmp - plain");
}

static void a_cube_is_interpolated_over_its_domain(void **state) {
    (void)state;
    /* Inputs 85 and 170 are a third and two thirds of white, and fall on rows. */
    pf_lut lut =
        lut_of("TITLE \"a, b\"\nLUT_1D_SIZE 4\n0 0 1\n.2 0.4 1 # why\n0.6 4e-1 0.6\n1 1 0\n", 0);
    expect_levels(&lut, 0, 0, 0, 65535);
    expect_levels(&lut, 85, 13107, 26214, 65535);
    expect_levels(&lut, 102, 18350, 26214, 60292); /* a fifth of the way to the next row */
    expect_levels(&lut, 255, 65535, 65535, 0);

    lut = lut_of("LUT_1D_SIZE 2\nDOMAIN_MIN 0 0.2 0\nDOMAIN_MAX 1 0.6 2\n0 0 0\n1 1 1\n", 0);
    expect_levels(&lut, 34, 8738, 0, 4369);
    expect_levels(&lut, 204, 52428, 65535, 26214);

    lut = lut_of("LUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0 2\n0 0 0\n2 2 -2\n", 0);
    expect_levels(&lut, 51, 13107, 13107, 0);
}

static void the_longest_cube_is_read(void **state) {
    (void)state;
    run_ok("awk 'BEGIN { print \"LUT_1D_SIZE 65536\"; for (i = 0; i < 65536; i++) "
           "printf \"%%.8f %%.8f %%.8f\\n\", i / 65535, i / 65535, i / 65535 }' > long.cube");
    run_ok(PACK "-o plain && " PACK "--lut long.cube -o - | cmp - plain");
    assert_contains(last_stderr(), "a 1D .cube of 65536 rows");
}

static void plain_rows_are_fractions_or_levels(void **state) {
    (void)state;
    static const struct {
        const char *text;
        uint32_t white;
        unsigned last[3];
    } cases[] = {
        {"0\n1\n", 0, {65535, 65535, 65535}},
        {"0 0 0\n0.2 0.4 0.6\n", 0, {13107, 26214, 39321}},
        {"0,0,0\n60000,50000,40000\n", 0, {60000, 50000, 40000}},
        {"R;G;B\n\n0;0;0\n\"0xFFFF\";0x10;1;\n", 0, {65535, 16, 1}},
        {"0\t0\t0\n255\t51\t0\n", 0, {65535, 13107, 0}},
        {"0 0 0\n1023 341 0\n", 0, {65535, 21845, 0}},
        {"```\nblue,Red,G\n0,0,0\n60000,50000,40000\n```\n", 0, {50000, 40000, 60000}},
        {"0\n1000\n", 0, {1000, 1000, 1000}},
        {"0\n1000\n", 5000, {13107, 13107, 13107}},
        {"0\n255\n", 65535, {255, 255, 255}},
    };

    for (size_t i = 0; i < COUNT(cases); i++) {
        const pf_lut lut = lut_of(cases[i].text, cases[i].white);
        expect_levels(&lut, 0, 0, 0, 0);
        expect_levels(&lut, 255, cases[i].last[0], cases[i].last[1], cases[i].last[2]);
    }
}

static void rows_of_256_levels_are_taken_exactly(void **state) {
    (void)state;
    pf_lut expected;
    uint64_t seed = 1;
    random_fill(&seed, (uint8_t *)&expected, sizeof expected);

    char text[256 * sizeof "65535 65535 65535"];
    size_t used = 0;
    for (size_t value = 0; value < 256; value++) {
        used += (size_t)snprintf(text + used, sizeof text - used, "%u %u %u%s",
                                 expected.levels[0][value], expected.levels[1][value],
                                 expected.levels[2][value], value < 255 ? "\n" : "");
    }

    const pf_lut lut = lut_of(text, 0);
    assert_memory_equal(&lut, &expected, sizeof lut);
}

static void a_scale_in_doubt_is_announced(void **state) {
    (void)state;
    run_ok("seq 0 1023 > ten && " PACK "-q --lut ten -o out");
    assert_contains(last_stderr(), "white is assumed to be 1023; choose with --lut-white");
    run_ok("seq 0 1000 > dim && " PACK "-q --lut dim -o out");
    assert_contains(last_stderr(), "white is assumed to be 65535");

    run_ok(PACK "-q --lut ten --lut-white 1023 -o out && seq 0 257 65535 | " PACK
                "-q --lut - -o - | cmp - out");
    assert_string_equal(last_stderr(), "");

    run_ok("printf 'LUT_1D_SIZE 2\\n-0.01 0 0\\n1.02 1 1\\n' | " PACK "-q --lut - -o out");
    assert_contains(last_stderr(), "clipped");
    run_ok("printf 'O\\n0.5\\n1\\n' | " PACK "-q --lut - -o out");
    assert_contains(last_stderr(), "line 1: this is no row of numbers");
}

static void a_bad_table_names_its_fault(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", "is empty"},
        {"0.5\\n", "has 1 row of numbers"},
        {"LUT_3D_SIZE 2\\n", "line 1: this is a 3D LUT"},
        {"LUT_1D_SIZE 3\\n0 0 0\\n1 1 1\\n", "has 2 rows, and its LUT_1D_SIZE says 3"},
        {"LUT_1D_SIZE 70000\\n", "from 2 to 65536"},
        {"LUT_1D_SIZE 2\\nDOMAIN_MAX 1 0 1\\n0 0 0\\n1 1 1\\n", "domain must rise"},
        {"LUT_1D_SIZE 2\\n0 0 0\\n1023 1023 1023\\n", "--lut-white says which is white"},
        {"0\\n0,5\\n1\\n", "line 2: a row has one number, or three"},
        {"0 0 0 0\\n1 1 1 1\\n", "this has 4"},
        {"0 0 0\\n1\\n", "line 2: this row has 1 number, and the first has 3"},
        {"0\\nnan\\n1\\n", "line 2: 'nan'"},
        {"NaN\\n0.5\\n1\\n", "line 1: 'NaN' is not a number"},
        {"n/a 0 0\\n0 0 0\\n1 1 1\\n", "line 1: 'n/a' is not a number"},
        {"0\\n#NUM!\\n1\\n", "line 2: #NUM! is a spreadsheet's error"},
        {"0\\n1e999\\n", "line 2: '1e999' is not a number"},
        {"0\\n3FF\\n", "line 2: '3FF' is not a number"},
        {"0\\n70000\\n", "outside 0 to 65535"},
        {"0\\n-1\\n65535\\n", "from -1 to 65535"},
    };

    run_ok("echo earlier > out");
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_refusal(1, cases[i][1], "printf '%s' > bad && " PACK "--lut bad -o out",
                       cases[i][0]);
    }
    expect_refusal(1, "limit of 65536 rows", "seq 0 65536 | " PACK "--lut - -o out");
    run_ok("grep -qx earlier out");

    run_ok("printf '0\\n1\\n' > table");
    expect_exit(1, PACK "--lut table -o table");
    run_ok("test $(wc -c < table) = 4");
}

static void impossible_combinations_are_named(void **state) {
    (void)state;
    static const char *const gammas[] = {"0", "-2", "2,2", "11", "nan", "2.2.2"};
    for (size_t i = 0; i < COUNT(gammas); i++) {
        expect_refusal(2, "not a number from 0.1 to 10", PACK "--gamma %s -o out", gammas[i]);
    }

    expect_refusal(2, "not both", PACK "--gamma 2 --lut table -o out");
    expect_refusal(2, "--lut-white goes with --lut", PACK "--lut-white 255 -o out");
    expect_refusal(2, "cannot go with --source-bits 16", PACK "--gamma 2 --source-bits 16 -o out");
    expect_refusal(2, "--input rgb48le has 16 bits",
                   "packframe - " SMALL_LVDS " --input rgb48le --gamma 2 < /dev/null");
    expect_refusal(2, "has its own depth",
                   "packframe - " SMALL_LVDS " --input rgb24 --source-bits 16 < /dev/null");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(gamma_is_the_power_of_the_input),
        cmocka_unit_test(a_cube_is_interpolated_over_its_domain),
        shell_test(the_longest_cube_is_read),
        cmocka_unit_test(plain_rows_are_fractions_or_levels),
        cmocka_unit_test(rows_of_256_levels_are_taken_exactly),
        shell_test(a_scale_in_doubt_is_announced),
        shell_test(a_bad_table_names_its_fault),
        shell_test(impossible_combinations_are_named),
    };
    return RUN_TESTS(tests);
}
