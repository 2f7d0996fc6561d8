/* --format vcd, as GTKWave reads it. */
#include "support/shell.h"
#include "support/streams.h"

/* Prints each change of a signal as time:value, after a trip through GTKWave's own format. */
#define CHANGES                                                                                    \
    "changes() { vcd2fst out.vcd out.fst >/dev/null && fst2vcd out.fst | awk -v name=$1 "          \
    "'$5 == name {id = $4} /^#/ {t = substr($0, 2)} /^b/ && $2 == id {printf \"%%s:%%s \", t, "    \
    "$1} "                                                                                         \
    "/^[01]/ && substr($0, 2) == id {printf \"%%s:%%s \", t, substr($0, 1, 1)}'; }; "

static void the_waveform_has_true_times_and_loads_in_gtkwave(void **state) {
    (void)state;
    require_program("vcd2fst");
    /* At 25 MHz a link, a clock is 40000 ps and a slot 5714.3; line 5 starts at 16 us. */
    run_ok(CHANGES "packframe --pattern flat:ff0000 " SMALL_LVDS
                   " --lines 5 -o out.vcd && for s in link0_clock link1_lane0 de link0_r; do "
                   "changes $s; echo; done");
    assert_contains(last_stdout(), "16000000:1 16011429:0 16028571:1 16051429:0");
    assert_contains(last_stdout(), "\n16000000:0 17125714:1 17160000:0 17165714:1");
    assert_contains(last_stdout(), "\n16000000:0 17120000:1 19040000:0 \n16000000:b000000 "
                                   "17120000:b111111 19040000:b000000 \n");
    /* At 2.7 Gb/s a bit is 370.4 ps. SR is 001111 0100 on the wire. */
    run_ok(CHANGES
           "packframe --pattern flat:ff0000 " SMALL_EDP
           " --lines 0-5 -o out.vcd && for s in lane0 lane1_r lane1_g; do changes $s; echo; done");
    assert_contains(last_stdout(), "0:0 741:1 2222:0 2593:1 2963:0 ");
    assert_contains(last_stdout(), ":b111111 \n0:b000000 \n");
    run_ok("packframe --pattern bars --panel b140rtn01 -o out.vcd && vcd2fst out.vcd out.fst && "
           "test $(stat -c %%s out.vcd) -lt 1000000");
}

/* The checksums are those of release 1.0's files, less the line that names the version. */
static void the_full_waveform_keeps_its_bytes(void **state) {
    (void)state;
    run_ok("packframe --pattern bars " SMALL_LVDS " --format vcd -o - | tail -n +2 | cksum");
    assert_string_equal(last_stdout(), "3794460241 17083\n");
    run_ok("packframe --pattern bars " SMALL_EDP " --format vcd -o - | tail -n +2 | cksum");
    assert_string_equal(last_stdout(), "1654077939 346508\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(the_waveform_has_true_times_and_loads_in_gtkwave),
        shell_test(the_full_waveform_keeps_its_bytes),
    };
    return RUN_TESTS(tests);
}
