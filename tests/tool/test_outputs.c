/* An output goes where it was meant to, and replaces nothing by a slip or in a run that fails. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#define PACK "packframe in.png " SMALL_LVDS

static void start_with_a_stream(void) {
    write_noise_png("in.png", 96, 12, 1);
    run_ok(PACK " -o good.pfs");
}

static void a_pictures_name_needs_format(void **state) {
    (void)state;
    start_with_a_stream();
    run_ok("cp in.png photo.png && ln -s photo.png link");

    static const char *const names[] = {"photo.png", "link", "new.PNG", "new.jpg", "clip.mp4"};
    for (size_t i = 0; i < COUNT(names); i++) {
        expect_refusal(2, "give --format pfs", PACK " -o %s", names[i]);
        expect_refusal(2, "give --format text", "packframe table -o %s", names[i]);
    }
    run_ok("cmp in.png photo.png && ls");
    assert_string_equal(last_stdout(), "good.pfs\nin.png\nlink\nphoto.png\n");

    run_ok(PACK " --format pfs -o photo.png && cmp photo.png good.pfs");
    run_ok("packframe table --format text -o photo.png && packframe table | cmp - photo.png");
}

static void a_png_takes_no_other_formats_name(void **state) {
    (void)state;
    start_with_a_stream();
    run_ok("echo earlier | tee photo.jpg old.pfs");

    expect_refusal(2, "names another kind of picture", PACK " --preview photo.jpg");
    expect_refusal(2, "names a stream", PACK " --preview old.pfs");
    expect_refusal(2, "names another kind of picture", "packframe decode good.pfs -o photo.jpg");
    expect_refusal(2, "names a stream", "packframe decode good.pfs -o old.pfs");
    run_ok("ls; cat photo.jpg old.pfs");
    assert_string_equal(last_stdout(), "good.pfs\nin.png\nold.pfs\nphoto.jpg\nearlier\nearlier\n");

    run_ok("packframe decode good.pfs -o plain && packframe decode good.pfs -o - | cmp - plain");
}

static void two_outputs_never_share_a_file(void **state) {
    (void)state;
    start_with_a_stream();
    run_ok("echo earlier > old && ln old twin && ln -s old link && ln -s new dangling && "
           "mkdir sub && ln -s . here");

    static const char *const clashes[] = {
        "-o new --preview ./new",    "-o new --preview sub/../new",
        "-o new --preview here/new", "-o new --preview dangling",
        "-o old --preview link",     "-o old --preview twin",
        "--preview \"$PWD/in.pfs\"", "-o - --preview /dev/stdout | cat",
        "-o - --preview old >> old", "-o /dev/fd/3 --preview - 3>&1",
    };
    for (size_t i = 0; i < COUNT(clashes); i++) {
        expect_refusal(2, "cannot both go to", PACK " %s", clashes[i]);
        assert_string_equal(last_stdout(), "");
    }
    run_ok("test ! -e new && test ! -e in.pfs && cat old");
    assert_string_equal(last_stdout(), "earlier\n");

    run_ok(PACK " -o new --preview sub/new && cmp new good.pfs");
    run_ok(PACK " -o - --preview /dev/null > /dev/null");
}

static void one_failed_output_keeps_the_others(void **state) {
    (void)state;
    start_with_a_stream();
    run_ok("echo earlier | tee old.pfs old.png f-0000.png && ln -s /dev/full f-0005.png");

    expect_refusal(1, "No space left", PACK " -o old.pfs --preview /dev/full");
    assert_null(strstr(last_stderr(), "wrote"));
    expect_refusal(1, "No space left", PACK " -o /dev/full --preview old.png");
    expect_refusal(1, "No space left", "packframe decode good.pfs --all -o f.png");

    run_ok("cat old.pfs old.png f-0000.png; ls -A");
    assert_string_equal(last_stdout(), "earlier\nearlier\nearlier\nf-0000.png\nf-0005.png\n"
                                       "good.pfs\nin.png\nold.pfs\nold.png\n");
}

static void more_files_can_wait_than_can_be_open(void **state) {
    (void)state;
    write_noise_png("in.png", 96, 12, 1);
    run_ok(PACK " --frames 150 && mkdir all && "
                "(ulimit -n 40 && packframe decode in.pfs --all -o all/f.png) && "
                "cmp all/f-0001.png all/f-0145.png && ls -A all | wc -l");
    assert_string_equal(last_stdout(), "150\n");
}

static void a_descriptor_is_written_into(void **state) {
    (void)state;
    start_with_a_stream();

    run_ok("exec 3> gone 4< gone && rm gone && " PACK " -o /dev/fd/3 && cmp - good.pfs <&4");
    run_ok("exec 3> gone 4< gone && rm gone && " PACK " -o /proc/$$/fd/3 && cmp - good.pfs <&4");
    run_ok("ls -A");
    assert_string_equal(last_stdout(), "good.pfs\nin.png\n");

    run_ok("echo earlier > log && packframe table -o /dev/fd/3 3>> log && "
           "cmp log <(echo earlier; packframe table)");
}

/* The number may by then be that of a file which the tool opened for itself. */
static void a_descriptor_that_was_not_given_is_refused(void **state) {
    (void)state;
    start_with_a_stream();
    for (int descriptor = 3; descriptor <= 5; descriptor++) {
        expect_refusal(1, "Bad file descriptor",
                       PACK " --preview p.png -o /dev/fd/%d 3>&- 4>&- 5>&-", descriptor);
        expect_refusal(1, "Bad file descriptor",
                       "cat good.pfs | packframe decode - -o /dev/fd/%d 3>&- 4>&- 5>&-",
                       descriptor);
    }
    run_ok("test ! -e p.png");
}

static void an_empty_tmpdir_means_tmp(void **state) {
    (void)state;
    start_with_a_stream();
    expect_refusal(
        1, "a temporary file in nowhere:", "TMPDIR=nowhere packframe check <(cat good.pfs)");

    /* While the tool waits for the end of the FIFO, /proc shows where its copy is. */
    run_ok("mkfifo fifo; TMPDIR= packframe check fifo & exec 3> fifo; head -c 99 good.pfs >&3; "
           "for try in $(seq 200); do ls -l /proc/$!/fd | grep packframe-......\\ .del && break; "
           "sleep 0.05; done; tail -c +100 good.pfs >&3; exec 3>&-; wait $!");
    assert_contains(last_stdout(), "-> /tmp/packframe-");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(a_pictures_name_needs_format),
        shell_test(a_png_takes_no_other_formats_name),
        shell_test(two_outputs_never_share_a_file),
        shell_test(one_failed_output_keeps_the_others),
        shell_test(more_files_can_wait_than_can_be_open),
        shell_test(a_descriptor_is_written_into),
        shell_test(a_descriptor_that_was_not_given_is_refused),
        shell_test(an_empty_tmpdir_means_tmp),
    };
    return RUN_TESTS(tests);
}
