/* Dither tables as files: exported, read back and analysed. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#define TEXTBOOK "\"$SOURCE/docs/examples/textbook-2x2.txt\""

static void an_exported_table_packs_like_its_mode(void **state) {
    (void)state;
    write_noise_png("in.png", 96, 12, 1);
    for (pf_dither_mode mode = PF_DITHER_FINE; pf_dither_mode_name(mode) != NULL; mode++) {
        run_ok("m=%s; packframe table --dither $m > t.txt && packframe in.png " SMALL_EDP
               " --dither $m -o a.raw && "
               "packframe in.png " SMALL_EDP " --dither-table t.txt -o b.raw && cmp a.raw b.raw",
               pf_dither_mode_name(mode));
    }
}

static void the_c_export_compiles_to_the_same_bytes(void **state) {
    (void)state;
    require_program("cc");
    static const char program[] =
        "#include \"t.h\"\n"
        "#include <stdio.h>\n"
        "int main(void) {\n"
        "    const size_t tile = spatial_width * spatial_height;\n"
        "    return !fwrite(spatial_thresholds, tile, spatial_channels, stdout);\n"
        "}\n";
    write_whole_file("t.c", program, strlen(program));
    run_ok("packframe table --dither spatial -o t.h");
    run_ok("cc -std=c99 -Wall -Werror t.c -o t && ./t > bytes");

    size_t size = 0;
    uint8_t *bytes = read_whole_file("bytes", &size);
    assert_int_equal(size, 3 * 32 * 32);
    assert_memory_equal(bytes, pf_dither_mode_table(PF_DITHER_SPATIAL)->thresholds, size);
    free(bytes);
}

static void analyze_exposes_the_textbook_pattern(void **state) {
    (void)state;
    run_ok("packframe analyze --dither-table " TEXTBOOK);
    assert_contains(last_stdout(), "253 over a tile");
    assert_contains(last_stdout(),
                    "DC bias               0.5000 code  <- raised frames favour one polarity");
    assert_contains(last_stdout(), "imbalance, x+y        0.5000 code  <- beats");
    assert_contains(last_stdout(), "error score           1.729");
    assert_contains(last_stdout(), "no panel was measured");

    run_ok("packframe analyze --json | tr -d ' \\t\\n'");
    assert_contains(last_stdout(), "\"dither\":\"fine\"");
    assert_contains(last_stdout(), "\"levels\":256,");
    assert_contains(last_stdout(), "\"field_flicker\":0,\"dc_bias\":0,");
}

static void a_malformed_table_is_refused_with_its_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"2s/2/3/", "line 2: width must be 1, 2, 4"},
        {"4s/cycle/period/", "line 4: 'period' is not"},
        {"4d", "line 6: cycle must be given"},
        {"5s/2/4/", "line 5: fraction-bits must be 2, 3 or 8"},
        {"7s/2/4/", "line 7: '4' is not a threshold from 0 to 3"},
        {"7s/2/-1/", "line 7: '-1' is not a threshold"},
        {"8s/$/ 0/", "line 8: the row has 3 thresholds"},
        {"9s/^/cycle 2/", "line 9: cycle must stand once"},
        {"$d", "line 16: the table ends after 7 rows"},
        {"$a 0 0", "line 18: one row too many"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_refusal(1, cases[i][1], "sed '%s' " TEXTBOOK " | packframe analyze --dither-table -",
                       cases[i][0]);
    }

    run_ok("sed 's/ /,\\t/; s/$/\\r/; s/width/Width =/' " TEXTBOOK
           " | iconv -t UTF-16 | packframe table --dither-table - | "
           "cmp - <(packframe table --dither-table " TEXTBOOK ")");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(an_exported_table_packs_like_its_mode),
        shell_test(the_c_export_compiles_to_the_same_bytes),
        shell_test(analyze_exposes_the_textbook_pattern),
        shell_test(a_malformed_table_is_refused_with_its_line),
    };
    return RUN_TESTS(tests);
}
