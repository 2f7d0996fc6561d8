/* Bad input, and runs that fail or are stopped, cost the user nothing. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#define PACK "packframe in.png " SMALL_LVDS
#define ENDLESS "packframe in.png --panel b140rtn01 --frames 4000000000"

static void start_with_an_earlier_output(void) {
    write_noise_png("in.png", 96, 12, 1);
    run_ok("echo earlier > out.pfs");
}

static void assert_nothing_changed(void) {
    run_ok("ls -A; cat out.pfs");
    assert_string_equal(last_stdout(), "in.png\nout.pfs\nearlier\n");
}

static void bad_pictures_are_named(void **state) {
    (void)state;
    start_with_an_earlier_output();
    expect_refusal(1, "cannot read missing.png: No such file",
                   "packframe missing.png " SMALL_LVDS " -o out.pfs");
    expect_refusal(1, "it is a directory", "packframe .. " SMALL_LVDS " -o out.pfs");
    expect_refusal(1, "is empty", "packframe - " SMALL_LVDS " -o out.pfs");
    expect_refusal(1, "cut short", "head -c -5 in.png | packframe - " SMALL_LVDS " -o out.pfs");
    expect_refusal(1, "damaged PNG",
                   "(head -c 99 in.png; printf ZZ; tail -c +102 in.png) | packframe - " SMALL_LVDS
                   " -o out.pfs");
    expect_refusal(1, "a JPEG picture, not a readable PNG; convert it with: ffmpeg",
                   "printf '\\377\\330\\377\\340JFIF' | packframe - " SMALL_LVDS " -o out.pfs");
    expect_refusal(1, "damaged PNG",
                   "head -c 200 in.png | packframe in.png - " SMALL_LVDS
                   " -o out.pfs --preview p.png");
    assert_nothing_changed();
}

static void a_full_disk_keeps_the_earlier_output(void **state) {
    (void)state;
    start_with_an_earlier_output();
    expect_refusal(1, "cannot write out.pfs: File too large", "ulimit -f 8; " PACK " -o out.pfs");
    expect_refusal(1, "No space left on device", PACK " -o /dev/full");
    expect_refusal(1, "No space left on device", "packframe panels > /dev/full");
    expect_refusal(1, "No such file or directory", PACK " -o nowhere/out.pfs");
    assert_nothing_changed();
}

static void a_stopped_run_keeps_the_earlier_output(void **state) {
    (void)state;
    start_with_an_earlier_output();
    /* The FIFO's writer is released only once the tool has read two frames, and so is writing. */
    static const char *const signals[] = {"TERM", "KILL"};
    for (size_t i = 0; i < COUNT(signals); i++) {
        run_ok(
            "mkfifo ../frames; packframe ../frames --input rgb24 --panel b116xw03 -o out.pfs & "
            "exec 3> ../frames; "
            "head -c 7000000 /dev/zero >&3; kill -%s $!; wait $!; test $? -gt 128 && rm ../frames",
            signals[i]);
        assert_nothing_changed();
    }
}

static void no_input_is_overwritten(void **state) {
    (void)state;
    start_with_an_earlier_output();
    run_ok("cp in.png kept && ln -s in.png link && ln in.png twin && packframe table -o table.txt "
           "&& " PACK " -o good.pfs");
    static const char *const commands[] = {
        PACK " -o ./in.png",
        PACK " -o link",
        PACK " -o twin",
        PACK " --preview in.png",
        PACK " -o - >> in.png",
        "packframe - " SMALL_LVDS " -o in.png < in.png",
        PACK " --dither-table table.txt -o table.txt",
        "packframe decode good.pfs -o good.pfs",
    };
    for (size_t i = 0; i < COUNT(commands); i++) {
        expect_refusal(1, "it is also an input", "%s", commands[i]);
    }
    run_ok("cmp in.png kept");
}

static void special_files_are_written_into(void **state) {
    (void)state;
    start_with_an_earlier_output();
    run_ok(PACK " -o good.pfs && mkfifo fifo && { cat fifo > got & " PACK
                " -o fifo && wait; } && test -p fifo && cmp got good.pfs");
    run_ok("chmod 640 out.pfs && ln -s out.pfs link && " PACK
           " -o link && test -L link && cmp out.pfs good.pfs && stat -c %%a out.pfs");
    assert_string_equal(last_stdout(), "640\n");
    run_ok(PACK " -o /dev/null && test -c /dev/null");
}

static void a_closed_pipe_ends_the_run_quietly(void **state) {
    (void)state;
    write_noise_png("in.png", 1600, 900, 1);
    run_ok(ENDLESS " -o - | head -c 100 | wc -c");
    assert_string_equal(last_stdout(), "100\n");
    assert_string_equal(last_stderr(), "");
}

static void a_terminal_gets_progress_and_no_binary(void **state) {
    (void)state;
    require_program("script");
    write_noise_png("in.png", 96, 12, 1);
    expect_exit(1, "script -qec \"" PACK " -o -\" /dev/null");
    assert_contains(last_stdout(), "it is a terminal");
    run_ok("script -qec \"timeout --foreground 3 " ENDLESS " -o /dev/null\" /dev/null; true");
    assert_contains(last_stdout(), " of 4000000000 frames\r");
}

static void a_users_text_stays_text(void **state) {
    (void)state;
    run_ok("printf 'Modeline \"a\\007\\033[2J*/\\\\$end\" 50 96 104 112 160 12 14 16 19' > "
           "mode.txt && "
           "for how in '' --json '--export c' '--export dts'; do packframe info --modeline "
           "mode.txt $how; done 2>&1 && "
           "packframe --pattern bars --modeline mode.txt -o - 2>/dev/null | packframe decode - -o "
           "out.png 2>&1");
    assert_null(strpbrk(last_stdout(), "\a\033"));
    assert_contains(last_stdout(), "Panel        a\\x07*/\\$end");
    assert_contains(last_stdout(), "\"a\\u0007*/\\\\$end\"");
    assert_contains(last_stdout(), "pf_config panel_a_____end =");
    assert_contains(last_stdout(), "panel    a\\x07");
    expect_refusal(1, "cannot read \\x1B]0;\\xC2\\x9B\\xFF\xC3\xA9",
                   "packframe $'\\033]0;\\302\\233\\377\\303\\251' --panel b116xw03");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(bad_pictures_are_named),
        shell_test(a_full_disk_keeps_the_earlier_output),
        shell_test(a_stopped_run_keeps_the_earlier_output),
        shell_test(no_input_is_overwritten),
        shell_test(special_files_are_written_into),
        shell_test(a_closed_pipe_ends_the_run_quietly),
        shell_test(a_terminal_gets_progress_and_no_binary),
        shell_test(a_users_text_stays_text),
    };
    return RUN_TESTS(tests);
}
