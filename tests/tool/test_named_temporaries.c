/* Outputs on a file system without O_TMPFILE, such as NFS or FAT. A seccomp filter gives this
 * process and its children the answer that those give. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#define PACK "packframe in.png " SMALL_LVDS

static void refuse_nameless_files(void) {
    const uint32_t low_half = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? sizeof(uint32_t) : 0;
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_openat, 0, 3),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS,
                 (uint32_t)offsetof(struct seccomp_data, args[2]) + low_half),
        BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, O_TMPFILE & ~O_DIRECTORY, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EOPNOTSUPP),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog filter = {COUNT(rules), rules};

    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) != 0) {
        skip_because("this system has no seccomp filters");
    }
    if (open(".", O_WRONLY | O_TMPFILE, 0600) >= 0) {
        skip_because("this C library does not open files with openat");
    }
}

static void start_with_an_earlier_output(void) {
    refuse_nameless_files();
    write_noise_png("in.png", 96, 12, 1);
    run_ok("echo earlier > out.pfs");
}

static void assert_nothing_changed(void) {
    run_ok("ls -A; cat out.pfs");
    assert_string_equal(last_stdout(), "in.png\nout.pfs\nearlier\n");
}

static void a_finished_file_replaces_the_earlier_one(void **state) {
    (void)state;
    start_with_an_earlier_output();
    run_ok("chmod 640 out.pfs && " PACK " -o out.pfs --preview p.png && " PACK
           " -o - | cmp - out.pfs && ls -A && stat -c %%a out.pfs");
    assert_string_equal(last_stdout(), "in.png\nout.pfs\np.png\n640\n");
}

static void a_failed_run_leaves_nothing(void **state) {
    (void)state;
    start_with_an_earlier_output();
    expect_refusal(1, "File too large", "ulimit -f 8; " PACK " -o out.pfs --preview p.png");
    assert_nothing_changed();
}

static void a_stopped_run_leaves_nothing(void **state) {
    (void)state;
    start_with_an_earlier_output();

    /* head ends only once the tool has read two frames, and so has both files in the making. */
    static const char *const signals[] = {"TERM", "HUP"};
    for (size_t i = 0; i < COUNT(signals); i++) {
        run_ok("mkfifo ../frames; env --default-signal packframe ../frames --input rgb24 "
               "--panel b116xw03 -o out.pfs --preview p.png & exec 3> ../frames; "
               "head -c 7000000 /dev/zero >&3; ls -A | grep -c '^.packframe-'; "
               "kill -%s $!; wait $!; test $? -gt 128 && rm ../frames",
               signals[i]);
        assert_string_equal(last_stdout(), "2\n");
        assert_nothing_changed();
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(a_finished_file_replaces_the_earlier_one),
        shell_test(a_failed_run_leaves_nothing),
        shell_test(a_stopped_run_leaves_nothing),
    };
    return RUN_TESTS(tests);
}
