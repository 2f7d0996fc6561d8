/* Finding the command, and answering slips. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

static void a_misspelt_command_gets_a_suggestion(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"chek x.hex", "did you mean check?"},
        {"-q chekc x.hex --against in.png", "did you mean check?"},
        {"inof --panel b140rtn01", "did you mean info?"},
        {"Panels", "did you mean panels?"},
        {"hlep", "did you mean help?"},
        {"version", "did you mean --version?"},
        {"help decod", "did you mean decode?"},
        {"help everything", "'everything' is no command"},
        {"verify x.hex", "'verify' is no command"},
        {"in.png -hold 2", "did you mean --hold?"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_refusal(2, cases[i][1], "packframe %s", cases[i][0]);
    }
    expect_refusal(1, "cannot read chek.png", "packframe chek.png " SMALL_LVDS);
}

static void help_is_a_command_too(void **state) {
    (void)state;
    run_ok("packframe --help > all && packframe help | cmp - all");
    run_ok("packframe check --help > one && packframe help check | cmp - one && "
           "packframe --help check | cmp - one && head -n 1 one");
    assert_contains(last_stdout(), "packframe check:");
}

static void options_may_come_before_the_command(void **state) {
    (void)state;
    run_ok("packframe --pattern bars " SMALL_LVDS " -o x.hex");
    run_ok("packframe -q check x.hex > before && packframe check x.hex -q | cmp - before");
    run_ok("packframe --panel b116xw03 --json info > before && "
           "packframe info --panel b116xw03 --json | cmp - before");

    /* An option's value is not a command. */
    run_ok("packframe -o info --pattern bars " SMALL_LVDS " && packframe check info");
}

static void a_picture_may_have_a_commands_name(void **state) {
    (void)state;
    write_noise_png("table", 96, 12, 1);
    run_ok("cp table help && cp table chek && packframe " SMALL_LVDS " table && "
           "packframe help " SMALL_LVDS " && packframe chek " SMALL_LVDS " && "
           "cmp table.pfs help.pfs && cmp table.pfs chek.pfs");

    expect_refusal(2, "for the command, put it first", "packframe -q table");
    run_ok("packframe table");
    assert_contains(last_stdout(), "packframe dither table");
}

static void an_unquoted_modeline_is_named(void **state) {
    (void)state;
    static const char *const modelines[] = {
        "50 96 104 112 160 12 14 16 19 -hsync -vsync",
        "50 96 104 112 160 12 14 16 19",
        "Modeline '\"96x12\"' 50.00 96 104 112 160 12 14 16 19 +HSync -VSync",
        "'50 96 104 112 160 12 14 16 19' -hsync -vsync",
    };
    for (size_t i = 0; i < COUNT(modelines); i++) {
        expect_refusal(2, "needs quotes", "packframe in.png --modeline %s -o x.pfs", modelines[i]);
        expect_refusal(2, "needs quotes", "packframe info --modeline %s", modelines[i]);
        expect_refusal(2, "needs quotes", "packframe info --timing %s", modelines[i]);
    }

    write_noise_png("1", 96, 12, 1);
    run_ok("packframe " SMALL_MODELINE " 1 1 1 -o out.pfs");
}

static void whole_numbers_may_be_hexadecimal(void **state) {
    (void)state;
    run_ok("packframe --pattern bars " SMALL_LVDS " --frames 0x1A");
    assert_contains(last_stderr(), " 26 frames");
    run_ok("packframe --pattern bars " SMALL_LVDS " --frames 010");
    assert_contains(last_stderr(), " 10 frames");

    static const char *const bad[] = {"0x", "0x0x1", "0x-1", "1A", "+1", "0x100000000"};
    for (size_t i = 0; i < COUNT(bad); i++) {
        expect_refusal(2, "is not a whole number",
                       "packframe --pattern bars " SMALL_LVDS " --first-frame %s", bad[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(a_misspelt_command_gets_a_suggestion),
        shell_test(help_is_a_command_too),
        shell_test(options_may_come_before_the_command),
        shell_test(a_picture_may_have_a_commands_name),
        shell_test(an_unquoted_modeline_is_named),
        shell_test(whole_numbers_may_be_hexadecimal),
    };
    return RUN_TESTS(tests);
}
