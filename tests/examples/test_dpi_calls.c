/* The C side of the DPI example, for what its benches do not reach. It needs no simulator, so it
 * also runs under the sanitizers. */
#include "support/testing.h"

/* It has no header, since its declarations are SystemVerilog's. */
#include "../../docs/examples/dpi/packframe_dpi.c" // NOLINT(bugprone-suspicious-include)

enum {
    LINES = 19,
    CLOCKS = 160,
    LANES = 3
};

static void *small_model(void) {
    void *model = pf_dpi_new();
    pf_dpi_timing(model, 50000, 96, 8, 8, 48, 12, 2, 2, 3, 0);
    assert_string_equal(pf_dpi_dither(model, "truncate"), "");
    assert_string_equal(pf_dpi_start(model), "");
    return model;
}

static void finish(void *model, const char *problem) {
    assert_string_equal(pf_dpi_finish(model), problem);
    pf_dpi_free(model);
}

/* Decodes the model's own words, with an x on `bad_line`. */
static void loop_back(void *model, int lines, int bad_line) {
    for (int line = 0; line < lines; line++) {
        assert_int_equal(pf_dpi_pack_line(model), CLOCKS);
        for (int word = 0; word < CLOCKS * LANES; word++) {
            const bool is_bad = line == bad_line && word == 0;
            pf_dpi_decode(model, is_bad ? -1 : pf_dpi_word(model, word / LANES, word % LANES));
        }
    }
}

static void the_decoder_alone_gives_a_verdict_and_pixels(void **state) {
    (void)state;
    void *model = small_model();
    assert_int_equal(pf_dpi_decoded_pixel(model, 95, 11), -1);
    pf_dpi_set_pixel(model, 95, 0xFF8004);
    loop_back(model, 2 * LINES, -1);
    assert_int_equal(pf_dpi_decoded_pixel(model, 95, 11), 0x3F2001);
    finish(model, "");

    model = small_model();
    loop_back(model, 2 * LINES, 7);
    finish(model, "the design's stream breaks a rule");
}

static void ten_bits_pass_through_30_bpp(void **state) {
    (void)state;
    void *model = pf_dpi_new();
    pf_dpi_timing(model, 50000, 96, 8, 8, 48, 12, 2, 2, 3, 0);
    assert_string_equal(pf_dpi_edp(model, 1, 2700, 10, "10b", 0), "");
    assert_string_equal(pf_dpi_source_bits(model, 12), "a source has 8 or 10 bits");
    assert_string_equal(pf_dpi_source_bits(model, 10), "");
    assert_string_equal(pf_dpi_start(model), "");

    const int pixel = 0x3FF << 20 | 0x001 << 10 | 0x2AA;
    pf_dpi_set_pixel(model, 95, pixel);
    for (int line = 0; line < LINES; line++) {
        const int clocks = pf_dpi_pack_line(model);
        for (int clock = 0; clock < clocks; clock++) {
            pf_dpi_decode(model, pf_dpi_word(model, clock, 0));
        }
    }
    assert_int_equal(pf_dpi_decoded_pixel(model, 95, 0), pixel);
    finish(model, "");
}

static void an_edp_board_is_wired_as_stated(void **state) {
    (void)state;
    void *model = pf_dpi_new();
    assert_string_equal(pf_dpi_panel(model, "g156han02"), "");
    pf_dpi_edp_board(model, 0x01, 2);
    assert_string_equal(pf_dpi_start(model), "");
    assert_true(pf_dpi_pack_line(model) > 0);

    /* Lane 1 opens with D0.0, and lane 0 with an SR, which is 0BC before it is inverted. */
    pf_dpi_compare(model, 0, 0, 0x0B9);
    pf_dpi_compare(model, 0, 1, 0x343);
    finish(model, "");
}

static void nothing_to_check_is_no_pass(void **state) {
    (void)state;
    finish(small_model(), "no word was compared or decoded");

    void *model = small_model();
    loop_back(model, 2, -1);
    finish(model, "the design's stream has no row of pixels");
}

static void a_panel_sets_the_timing_and_the_link(void **state) {
    (void)state;
    void *model = pf_dpi_new();
    assert_string_equal(pf_dpi_panel(model, "b140rtn01"), "");
    assert_string_equal(pf_dpi_start(model), "");
    assert_int_equal(pf_dpi_pack_line(model), 1940 / 2);

    /* The right word is 0 here, which an x must not pass for. */
    assert_int_equal(pf_dpi_word(model, 0, 5), 0);
    pf_dpi_compare(model, 0, 5, -1);
    finish(model, "the design's words differ from the packer's");
}

static void wrong_settings_are_named(void **state) {
    (void)state;
    void *model = pf_dpi_new();
    assert_non_null(strstr(pf_dpi_panel(model, "b140"), "no such panel"));
    assert_string_equal(pf_dpi_lvds(model, 3, "jeida-18", 0, 0), "LVDS has 1 or 2 links");
    assert_string_equal(pf_dpi_lvds(model, 1, "vesa", 0, 0), "no such LVDS mapping");
    assert_string_equal(pf_dpi_edp(model, 1, 1620, 6, "8b", 0), "no such eDP stage");
    assert_string_equal(pf_dpi_dither(model, "best"), "no such dither mode");
    assert_string_equal(pf_dpi_start(model), pf_status_text(PF_ERROR_TIMING_ZERO));
    pf_dpi_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_decoder_alone_gives_a_verdict_and_pixels),
        cmocka_unit_test(ten_bits_pass_through_30_bpp),
        cmocka_unit_test(an_edp_board_is_wired_as_stated),
        cmocka_unit_test(nothing_to_check_is_no_pass),
        cmocka_unit_test(a_panel_sets_the_timing_and_the_link),
        cmocka_unit_test(wrong_settings_are_named),
    };
    return RUN_TESTS(tests);
}
