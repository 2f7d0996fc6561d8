/* `check --dither`: a stated dither's exact codes, in any first phase. */
#include "support/pictures.h"
#include "support/streams.h"
#include "support/verdicts.h"

/* A frame is 3040 rows of hex, and a line 160. */
#define SINGLE SMALL_MODELINE " --link lvds --mapping jeida-18"
#define CHECK "packframe check - --against in.png "

static void pack_noise_hex(const char *options) {
    write_noise_png("in.png", 96, 12, 1);
    run_ok("packframe in.png %s --frames 10 -o all.hex", options);
}

static void each_mode_passes_as_itself_and_as_no_other(void **state) {
    (void)state;
    static const char *const links[] = {SMALL_LVDS, SMALL_EDP};
    for (pf_dither_mode sent = 0; pf_dither_mode_name(sent) != NULL; sent++) {
        write_noise_png("in.png", 96, 12, 1);
        run_ok("packframe in.png %s --dither %s --frames 3 -o all.hex", links[sent % 2],
               pf_dither_mode_name(sent));

        for (pf_dither_mode stated = 0; pf_dither_mode_name(stated) != NULL; stated++) {
            expect_exit(stated != sent, CHECK "--dither %s --json < all.hex",
                        pf_dither_mode_name(stated));
            assert_json("pixels.dither.match", stated == sent ? "true" : "false");
            assert_json("pixels.match", stated == sent ? "true" : "false");
            assert_json("diagnosis.0.kind", stated == sent ? "absent" : "\"dither\"");
            assert_json("unchecked", "[]");
        }
    }
}

static void the_first_phase_is_found(void **state) {
    (void)state;
    pack_noise_hex(SINGLE);
    for (int frame = 0; frame < 8; frame++) {
        run_ok("tail -n +%d all.hex | " CHECK "--dither fine --json", 3040 * frame + 1700);
        assert_json_number("pixels.dither.first_phase", frame);
        assert_json("pixels.dither.advance_shown", "true");
    }
}

static void the_phase_must_advance_by_one(void **state) {
    (void)state;
    pack_noise_hex(SINGLE);
    run_ok("split -d -l 3040 all.hex f");
    static const char *const orders[] = {"f02 f02 f02", "f00 f02 f04", "f02 f01 f00",
                                         "f00 f01 f02 f03 f03"};
    for (size_t i = 0; i < COUNT(orders); i++) {
        run_ok("cat %s | " CHECK, orders[i]);
        expect_exit(1, "cat %s | " CHECK "--dither fine", orders[i]);
        assert_contains(last_stdout(), "where the dither fine gives");
        assert_lacks(last_stdout(), "pixels match");
    }

    expect_exit(1, "cat f02 f02 | " CHECK "--dither fine");
    assert_contains(last_stdout(), "cause: the dither is frozen");
    expect_exit(1, "cat f02 f02 | sed -n 2000,4500p | " CHECK "--dither fine");
}

static void a_table_from_a_file(void **state) {
    (void)state;
    run_ok("packframe table --dither frc -o frc.txt");
    pack_noise_hex(SINGLE " --dither-table frc.txt");
    run_ok(CHECK "--dither-table frc.txt < all.hex");
    assert_contains(last_stdout(), "in the exact codes of the dither custom");

    pack_noise_hex(SINGLE);
    expect_exit(1, CHECK "--dither-table frc.txt < all.hex");
    expect_refusal(2, "--dither goes with --against", "packframe check all.hex --dither fine");
}

static void what_cannot_be_checked_is_said(void **state) {
    (void)state;
    pack_noise_hex(SINGLE);
    run_ok("head -n 3040 all.hex | " CHECK "--dither fine -q");
    assert_contains(last_stdout(), "not checked: that the dither advances");

    run_ok("packframe --pattern bars " SINGLE " --dither truncate -o bars.hex");
    run_ok("packframe check bars.hex --against bars --dither fine --json");
    assert_contains(json_at("unchecked.0.why"), "too plain");
    assert_json("pixels.dither.match", "null");

    pack_noise_hex(SMALL_24);
    run_ok(CHECK "--dither fine < all.hex");
    assert_contains(last_stderr(), "not checked: the dither: a 24-bit link is not dithered");
}

/* Every row of a ramp is the same, so only the dither says which these are. */
static void a_few_rows_of_a_pattern_are_enough(void **state) {
    (void)state;
    run_ok("packframe --pattern ramp " SINGLE " --frames 4 -o all.hex");
    static const char *const screens[] = {"", SMALL_MODELINE};
    static const char *const cuts[] = {"7500,8200", "5000,8000"};
    for (size_t i = 0; i < 4; i++) {
        run_ok("sed -n %sp all.hex > cut.hex", cuts[i / 2]);
        run_ok("packframe check cut.hex --against ramp --dither fine %s", screens[i % 2]);
        assert_contains(last_stdout(), "exact codes");
        expect_exit(1, "packframe check cut.hex --against ramp --dither frc %s", screens[i % 2]);
    }
}

static void a_header_states_its_dither(void **state) {
    (void)state;
    run_ok("packframe --pattern flat:101 " SINGLE
           " -o a.pfs && packframe --pattern flat:101 " SINGLE " -o a.hex");
    run_ok("packframe check a.pfs --against flat:101");
    assert_contains(last_stdout(), "exact codes of the dither fine");

    /* Both levels use the codes 24 and 25. */
    run_ok("packframe check a.hex --against flat:100");
    expect_exit(1, "packframe check a.pfs --against flat:100");
}

static void a_stream_passes_against_its_own_decoded_frame(void **state) {
    (void)state;
    pack_noise_hex(SINGLE);
    run_ok("packframe in.png " SINGLE " && packframe decode all.hex --frame 3 -o own.png");
    run_ok("packframe check in.pfs --against own.png && packframe check all.hex --against own.png");
    assert_contains(last_stdout(), "note: pixels: the picture is one of the stream's own frames");
    expect_exit(1, "packframe check all.hex --against own.png --strict");
    expect_exit(1, "sed -n 1,6080p all.hex | packframe check - --against own.png");

    /* One wrong bit is no dither: red is 10 here, and 11 in one pixel of the second frame. */
    run_ok("packframe --pattern flat:40 " SINGLE " --dither truncate --frames 3 -o flat.hex && "
           "packframe decode flat.hex -o own.png && packframe check flat.hex --against own.png");
    expect_exit(1, "sed '4060s/^0A/0B/' flat.hex | packframe check - --against own.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(each_mode_passes_as_itself_and_as_no_other),
        shell_test(the_first_phase_is_found),
        shell_test(the_phase_must_advance_by_one),
        shell_test(a_table_from_a_file),
        shell_test(what_cannot_be_checked_is_said),
        shell_test(a_few_rows_of_a_pattern_are_enough),
        shell_test(a_header_states_its_dither),
        shell_test(a_stream_passes_against_its_own_decoded_frame),
    };
    return RUN_TESTS(tests);
}
