/* Standard input, output and error that are closed, broken or non-blocking. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#include <signal.h>

#define PACK "packframe in.png " SMALL_LVDS

/* Makes descriptor 4 a pipe that has no reader. */
#define BROKEN_PIPE "rm -f pipe; mkfifo pipe; exec 3<> pipe 4> pipe 3<&-; "

/* These shell functions run a command on a non-blocking pipe whose other end is late. dd leaves the
 * flag set, and the zeros fill the pipe first. */
#define LATE_PIPES                                                                                 \
    "to_late_reader() { { head -c 65536 /dev/zero; dd oflag=nonblock count=0 status=none; "        \
    "eval \"$1\"; } | { sleep 0.3; tail -c +65537; }; }; "                                         \
    "from_late_writer() { { sleep 0.3; cat \"$1\"; } | "                                           \
    "{ dd iflag=nonblock count=0 status=none; eval \"$2\"; }; }; "

static const char *const printing_commands[] = {
    "packframe --help",
    "packframe --version",
    "packframe panels --json",
    "packframe info --panel g156han02",
    "packframe check good.pfs",
    "packframe table",
    "packframe -q decode good.pfs -o -",
    (PACK " -q -o -"),
};

static void start_with_a_stream(void) {
    write_noise_png("in.png", 96, 12, 1);
    run_ok(PACK " -o good.pfs");
}

static void a_closed_pipe_changes_no_exit_status(void **state) {
    (void)state;
    start_with_a_stream();
    for (size_t i = 0; i < COUNT(printing_commands); i++) {
        run_ok(BROKEN_PIPE "%s >&4", printing_commands[i]);
        assert_null(strstr(last_stderr(), "packframe:"));
    }

    write_noise_png("other.png", 96, 12, 2);
    expect_exit(1, BROKEN_PIPE "packframe check good.pfs --against other.png >&4");
    expect_exit(1, BROKEN_PIPE "packframe check good.pfs --against other.png --json >&4 2>&4");
    expect_exit(2, BROKEN_PIPE "packframe --nonsense 2>&4");
    run_ok(BROKEN_PIPE PACK " -o out.pfs 2>&4 && cmp out.pfs good.pfs");
}

static void non_blocking_streams_are_waited_for(void **state) {
    (void)state;
    start_with_a_stream();
    for (size_t i = 0; i < COUNT(printing_commands); i++) {
        run_ok(LATE_PIPES "c=\"%s\"; to_late_reader \"$c\" > got && eval \"$c\" | cmp - got",
               printing_commands[i]);
    }
    run_ok(LATE_PIPES "to_late_reader \"" PACK " 2>&1\"");
    assert_contains(last_stdout(), "wrote    in.pfs: 8 frames");

    run_ok(LATE_PIPES "from_late_writer in.png \"packframe - " SMALL_LVDS "\" | cmp - good.pfs");
    run_ok(LATE_PIPES "from_late_writer good.pfs 'packframe check -'");
    assert_contains(last_stdout(), "8 whole frames");
}

static void a_closed_stream_is_not_mistaken_for_a_file(void **state) {
    (void)state;
    start_with_a_stream();

    /* The second picture's notice is printed while the output is open. */
    write_noise_png("small.png", 9, 9, 1);
    run_ok(PACK " small.png -o open.pfs && " PACK " small.png -o closed.pfs <&- 2>&- && " PACK
                " small.png -o closed2.pfs 2>&- && cmp open.pfs closed.pfs && "
                "cmp open.pfs closed2.pfs");

    run_ok(PACK " -o /dev/null >&-");
    expect_refusal(1, "Bad file descriptor", PACK " -o - --preview p.png >&-");
    expect_refusal(1, "Bad file descriptor", "packframe panels >&-");
    expect_refusal(1, "Bad file descriptor", "packframe - " SMALL_LVDS " -o out.pfs <&-");
}

int main(void) {
    signal(SIGPIPE, SIG_DFL); /* if it came ignored, the tool would have nothing to survive */
    const struct CMUnitTest tests[] = {
        shell_test(a_closed_pipe_changes_no_exit_status),
        shell_test(non_blocking_streams_are_waited_for),
        shell_test(a_closed_stream_is_not_mistaken_for_a_file),
    };
    return RUN_TESTS(tests);
}
