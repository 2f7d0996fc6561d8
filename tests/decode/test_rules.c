/* `packframe check` names each rule when a stream breaks it, and only then. */
#include "support/shell.h"
#include "support/streams.h"

#define LVDS_LINE ((size_t)480) /* bytes */
#define EDP_LINE ((size_t)864)  /* symbols */
#define FRAME_LINES ((size_t)19)

static struct stream stream;
static const char *options;

static void start(const pf_config *config, uint32_t frames, const char *link_options) {
    stream = pack_noise(config, frames);
    options = link_options;
    write_whole_file("good.raw", stream.bytes, stream.size);
    run_ok("packframe check good.raw %s", options);
}

static void start_lvds(void) {
    const pf_config config = small_lvds(PF_LINK_LVDS_DUAL);
    start(&config, 4, "--link lvds-dual");
}

static void start_edp(pf_edp_stage stage, uint32_t frames) {
    pf_config config = small_edp(2);
    config.edp_stage = stage;
    config.timing.hactive = 95;
    config.timing.hfront = 9;
    start(&config, frames, "--lanes 2");
}

static void expect_fault(const char *text) {
    write_whole_file("bad.raw", stream.bytes, stream.size);
    free(stream.bytes);
    expect_exit(1, "packframe check bad.raw %s", options);
    assert_contains(last_stdout(), text);
    run_ok("packframe decode bad.raw %s -o out.png", options);
    assert_contains(last_stderr(), "wrote");
}

/* It fails only a strict check. */
static void expect_note(const char *text) {
    write_whole_file("odd.raw", stream.bytes, stream.size);
    free(stream.bytes);
    run_ok("packframe check odd.raw %s | grep '^note: '", options);
    assert_contains(last_stdout(), text);
    expect_exit(1, "packframe check odd.raw %s --strict | grep -v '^note: '", options);
    assert_contains(last_stdout(), text);
    run_ok("packframe decode odd.raw %s -o out.png", options);
    assert_null(strstr(last_stderr(), "warning"));
}

static void cut_out(size_t at, size_t size) {
    memmove(stream.bytes + at, stream.bytes + at + size, stream.size - at - size);
    stream.size -= size;
}

static uint8_t *lvds_word(size_t frame, size_t line, size_t clock, size_t lane) {
    return stream.bytes + (frame * FRAME_LINES + line) * LVDS_LINE + 6 * clock + lane;
}

static void lvds_rules(void **state) {
    (void)state;
    start_lvds();
    *lvds_word(1, 7, 40, 4) = 0x80;
    expect_fault("word: frame 1, line 7, link 1 lane 1, offset 2120: the word is undefined");

    start_lvds();
    *lvds_word(2, 1, 10, 1) = 0x01;
    expect_fault("blanking: frame 2, line 1, link 0 lane 1, offset 3130: colour bits");

    start_lvds();
    *lvds_word(0, 6, 76, 5) |= 0x40;
    expect_fault("links: frame 0, line 6, link 1 lane 2, offset 556");

    start_lvds();
    *lvds_word(1, 2, 0, 2) ^= 0x20;
    *lvds_word(1, 2, 0, 5) ^= 0x20;
    expect_note("VS changes apart from HS's leading edge");

    start_lvds();
    cut_out((size_t)(lvds_word(2, 8, 40, 0) - stream.bytes), 6);
    expect_fault("timing: frame 2, line 8, all lanes, offset 3755: pixels of DE: 94, expected 96");

    start_lvds();
    cut_out((size_t)(lvds_word(2, 8, 0, 0) - stream.bytes), LVDS_LINE);
    expect_fault("lines in the picture: 11, expected 12");
}

static void a_panels_limits_and_a_named_timing(void **state) {
    (void)state;
    run_ok("packframe --pattern bars --panel b116xw03 --modeline '69.3 1366 1370 1380 1400 768 771 "
           "777 793' --frames 2 -o in.raw");
    assert_contains(last_stderr(), "warning: the horizontal total is 1400");
    expect_exit(1, "packframe check in.raw --panel b116xw03");
    assert_string_equal(
        last_stdout(),
        "limits: the horizontal total is 1400; the limit of b116xw03 is 1426 to 2000 pixels\n");
    expect_exit(1, "packframe check in.raw --link lvds --modeline '69.3 1366 1370 1382 1400 768 "
                   "771 777 793 +hsync'");
    assert_contains(last_stdout(), "timing: the horizontal sync is 10; the timing given has 12");
    assert_contains(last_stdout(), "timing: HS polarity");
    expect_exit(1, "head -c 3000 /dev/zero | packframe check - --link lvds");
    assert_contains(last_stdout(), "picture: no line of pixels");
}

static void coding_rules(void **state) {
    (void)state;
    start_edp(PF_EDP_STAGE_10B, 3);
    set_symbol(&stream, 5000, 1, 0x3FF);
    expect_fault("code: frame 0, line 5, lane 1, offset 5000: not an 8b/10b code");

    start_edp(PF_EDP_STAGE_10B, 3);
    set_symbol(&stream, EDP_LINE, 0, symbol_at(&stream, EDP_LINE, 0) ^ 0x3FF);
    expect_fault("disparity: frame 0, line 1, lane 0, offset 864");

    start_edp(PF_EDP_STAGE_10B, 3);
    set_symbol(&stream, 5000, 0, 0xFFFF);
    expect_fault("word: frame 0, line 5, lane 0, offset 5000");

    start_edp(PF_EDP_STAGE_SCRAMBLED, 3);
    delay_lane(&stream, 1, 1);
    expect_fault("skew: frame 0, line 0, lane 1, offset 3: symbols behind lane 0: 3, expected 2");

    start_edp(PF_EDP_STAGE_SCRAMBLED, 3);
    cut_out(4 * (2 * EDP_LINE + 100), 4);
    expect_fault("the key does not run on");

    start_edp(PF_EDP_STAGE_SCRAMBLED, 3);
    options = "--lanes 2 --assr";
    expect_fault("scrambler: the seed is FFFF, expected FFFE");
}

static void blanking_rules(void **state) {
    (void)state;
    start_edp(PF_EDP_STAGE_FRAMED, 30);
    set_on_all_lanes(&stream, 512 * EDP_LINE, PF_EDP_BS);
    set_on_all_lanes(&stream, 512 * EDP_LINE + 3, PF_EDP_BS);
    expect_fault(
        "sr-spacing: frame 26, line 18, all lanes, offset 442368: the 512th BS is not an SR");

    start_edp(PF_EDP_STAGE_FRAMED, 3);
    set_on_all_lanes(&stream, 20 * EDP_LINE, PF_EDP_SR);
    set_on_all_lanes(&stream, 20 * EDP_LINE + 3, PF_EDP_SR);
    expect_fault("lines from SR to SR: 20, expected 512");

    start_edp(PF_EDP_STAGE_FRAMED, 3);
    set_on_all_lanes(&stream, 8 * EDP_LINE + 4, 1);
    set_on_all_lanes(&stream, 8 * EDP_LINE + 7, 1);
    expect_fault("vb-id: frame 0, line 8, all lanes, offset 6916: vertical blanking is flagged "
                 "between active lines");

    start_edp(PF_EDP_STAGE_FRAMED, 3);
    set_symbol(&stream, 8 * EDP_LINE + 8, 1, 0x55);
    expect_fault("a copy of Mvid: 55, expected B4");

    start_edp(PF_EDP_STAGE_FRAMED, 3);
    set_symbol(&stream, 2 * EDP_LINE + 99, 1, 3);
    expect_note("dummy: frame 0, line 2, lane 1, offset 1827: a dummy symbol: 03, expected 00");

    start_edp(PF_EDP_STAGE_FRAMED, 3);
    set_symbol(&stream, find_symbol(&stream, PF_EDP_BE, 2), 1, 0);
    expect_fault("control: frame 0, line 7, lane 1");
}

static void msa_and_length_rules(void **state) {
    (void)state;
    start_edp(PF_EDP_STAGE_FRAMED, 3);
    memset(stream.bytes + 4 * find_symbol(&stream, PF_EDP_SS, 2), 0, (size_t)4 * 21);
    expect_fault("MSAs before this picture: 0, expected 1");

    start_edp(PF_EDP_STAGE_FRAMED, 3);
    cut_out(4 * (FRAME_LINES + 2) * EDP_LINE, 4 * EDP_LINE);
    expect_fault("lines in the frame, against Vtotal: 18, expected 19");

    start_edp(PF_EDP_STAGE_FRAMED, 1);
    set_symbol(&stream, find_symbol(&stream, PF_EDP_SS, 0) + 15, 0, 91);
    expect_fault("pixel symbols, against Hwidth: 108, expected 104");

    start_edp(PF_EDP_STAGE_FRAMED, 3);
    cut_out(4 * (2 * EDP_LINE + 100), (size_t)4 * 5);
    expect_fault("line-length: frame 0, line 2, all lanes, offset 2587: symbols in the line, "
                 "against Htotal: 859, expected 864");

    pf_config config = small_edp(2);
    config.timing.pixel_clock_khz = 49971; /* 864.5 symbols a line, whose half is then dropped */
    start(&config, 3, "--lanes 2");
    for (size_t line = 0; line < 3 * FRAME_LINES - 1; line++) {
        if (symbol_at(&stream, (line + 1) * EDP_LINE, 0) != PF_EDP_BS) {
            cut_out(4 * (line * EDP_LINE + 100), 4);
        }
    }
    expect_fault("drift: frame 0, line ");
}

static void transfer_unit_rules(void **state) {
    (void)state;
    start_edp(PF_EDP_STAGE_FRAMED, 3);
    size_t end = find_symbol(&stream, PF_EDP_FE, 20);
    cut_out(4 * (end - 1), 4);
    expect_fault("symbols in the transfer unit: 63, expected 64");

    start_edp(PF_EDP_STAGE_FRAMED, 3);
    end = 7 * EDP_LINE;
    set_on_all_lanes(&stream, end - 1, PF_EDP_FE);
    expect_fault("tu-shape: frame 0, line 6, all lanes, offset 6047: the line's last transfer unit "
                 "is stuffed");

    start_edp(PF_EDP_STAGE_FRAMED, 3);
    const size_t fill = find_symbol(&stream, PF_EDP_FS, 0);
    set_on_all_lanes(&stream, fill, 0);
    set_on_all_lanes(&stream, fill + 3, PF_EDP_FS);
    expect_fault("valid symbols since BE: 16, expected 13");

    start_edp(PF_EDP_STAGE_FRAMED, 3);
    set_symbol(&stream, end - 1, 1, 1);
    expect_fault("padding: frame 0, line 6, lane 1, offset 6047");
}

static void repeats_are_counted_in_text_and_json(void **state) {
    (void)state;
    start_edp(PF_EDP_STAGE_FRAMED, 3);
    for (size_t line = 0; line < 10; line++) {
        set_symbol(&stream, line * EDP_LINE + 99, 0, 3);
    }
    expect_note("dummy: and 7 more like these");
    expect_exit(1, "packframe check odd.raw --lanes 2 --strict --json | tr -d ' \\t\\n'");
    assert_contains(last_stdout(), "\"ok\":false,\"whole_frames\":3,\"fault_count\":10");
    assert_contains(last_stdout(), "\"rule\":\"dummy\",\"text\":\"adummysymbol\",\"count\":10,"
                                   "\"first\":[{\"frame\":0,\"line\":0,\"lane\":0,\"offset\":99,");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(lvds_rules),
        shell_test(a_panels_limits_and_a_named_timing),
        shell_test(coding_rules),
        shell_test(blanking_rules),
        shell_test(msa_and_length_rules),
        shell_test(transfer_unit_rules),
        shell_test(repeats_are_counted_in_text_and_json),
    };
    return RUN_TESTS(tests);
}
