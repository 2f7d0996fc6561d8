/* What fails a check and what is only shown: notes, --strict, --allow and --align. */
#include "support/streams.h"
#include "support/verdicts.h"

/* Lane 3's first slot is the reserved one. */
static void pack_with_reserved_slot_set(void) {
    run_ok("packframe --pattern ramp " SMALL_24 " --frames 2 -o plain.hex");
    run_ok("paste -d '' <(cut -c1-9 plain.hex) <(cut -c10 plain.hex | tr 0-3 4-7) "
           "<(cut -c11 plain.hex) > in.hex");
}

static void a_note_is_shown_and_passes(void **state) {
    (void)state;
    pack_with_reserved_slot_set();
    run_ok("packframe -q check in.hex --against ramp");
    assert_contains(last_stdout(), "note: blanking: ");
    assert_contains(last_stdout(), "\nok: ");

    run_ok("packframe check in.hex --json");
    assert_json("ok", "true");
    assert_json("fault_count", "0");
    assert_json("faults", "[]");
    assert_json("notes.0.rule", "\"blanking\"");

    run_ok("packframe decode in.hex --mapping vesa-24 -o out.png");
    assert_contains(last_stderr(), "note: blanking: ");
    assert_lacks(last_stderr(), "warning");
}

static void strict_makes_it_a_fault(void **state) {
    (void)state;
    pack_with_reserved_slot_set();
    expect_exit(1, "packframe check in.hex --strict --json");
    assert_json("faults.0.rule", "\"blanking\"");
    assert_json("notes", "[]");
    assert_json("diagnosis", "[]");

    run_ok("packframe check in.hex --strict --allow blanking");
    run_ok("packframe check plain.hex --strict");
}

static void allow_makes_notes_of_those_rules_alone(void **state) {
    (void)state;
    run_ok("packframe --pattern ramp " SMALL_LVDS " --frames 2 -o plain.hex");
    run_ok("sed '9s/^../01/' plain.hex > in.hex");
    expect_exit(1, "packframe check in.hex --allow timing");
    run_ok("packframe check in.hex --allow timing,blanking");
    assert_contains(last_stdout(), "note: blanking: frame 0, line 0, link 0 lane 0, offset 8");

    expect_exit(1, "packframe check in.hex --allow blanking --against bars");
    run_ok("packframe check in.hex --allow blanking --allow pixels --against bars");
    assert_contains(last_stdout(), "but those allowed, and the pixels differ");

    expect_refusal(2, "did you mean blanking?", "packframe check in.hex --allow sync,blankng");
    expect_refusal(2, "is not one of word, timing", "packframe check in.hex --allow everything");
    expect_refusal(2, "is not one of", "packframe check in.hex --allow sync,");
}

static void lanes_of_two_links_are_named_as_invert_takes_them(void **state) {
    (void)state;
    run_ok("packframe --pattern ramp " SMALL_LVDS " --invert 1.1 -o in.hex");
    expect_exit(1, "packframe check in.hex");
    assert_contains(last_stdout(), "cause: link 1 lane 1 is inverted");
    assert_contains(last_stdout(), "line 0, link 1 lane 1, offset 0");

    expect_exit(1, "packframe check in.hex --json");
    assert_json("faults.0.first.0.lane", "4");
    assert_json("faults.0.first.0.link", "1");
    assert_json("faults.0.first.0.link_lane", "1");
    assert_json("diagnosis.0.kind", "\"inverted\"");
}

static void unaligned_words_fail_unless_align_is_given(void **state) {
    (void)state;
    const pf_config config = small_lvds(PF_LINK_LVDS);
    const struct stream stream = pack_noise(&config, 2);

    /* Each word of the three lanes opens with the last three slots of the one before. */
    for (size_t i = stream.size; i-- > 3;) {
        stream.bytes[i] = (uint8_t)((stream.bytes[i - 3] & 7) << 4 | stream.bytes[i] >> 3);
    }
    write_whole_file("in.raw", stream.bytes + 3, stream.size - 3);
    free(stream.bytes);

    expect_exit(1, "packframe check in.raw --link lvds --json");
    assert_json("diagnosis.0.kind", "\"slip\"");
    run_ok("packframe check in.raw --link lvds --align --json");
    assert_json("whole_frames", "2");
    assert_json("reading.0.guess", "true");
}

static void a_clock_column_shows_its_own_faults(void **state) {
    (void)state;
    run_ok("packframe --pattern ramp " SMALL_24 " --frames 2 -o plain.hex");
    run_ok("sed 's/$/ 63/' plain.hex | packframe check -");

    expect_exit(1, "sed 's/$/ 47/' plain.hex | packframe check -");
    assert_contains(last_stdout(),
                    "alignment: the clock lane shows that the words start 1 bit late");
    expect_exit(1, "sed 's/$/ 1C/' plain.hex | packframe check -");
    assert_contains(last_stdout(), "alignment: the clock lane is inverted");
    run_ok("sed 's/$/ 1C/' plain.hex | packframe check - --invert clk");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(a_note_is_shown_and_passes),
        shell_test(strict_makes_it_a_fault),
        shell_test(allow_makes_notes_of_those_rules_alone),
        shell_test(lanes_of_two_links_are_named_as_invert_takes_them),
        shell_test(unaligned_words_fail_unless_align_is_given),
        shell_test(a_clock_column_shows_its_own_faults),
    };
    return RUN_TESTS(tests);
}
