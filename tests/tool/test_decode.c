/* decode on captures that are slipped, cut short or uneven. */
#include "align/slipping.h"
#include "analysis/collector.h"
#include "support/pictures.h"
#include "support/shell.h"

static void write_slipped(const pf_config *config, const char *path, const int32_t slips[]) {
    struct stream sent = {0};
    sent.bytes = read_whole_file(path, &sent.size);
    const struct stream captured = slip_stream(config, &sent, slips);
    write_whole_file("slipped.raw", captured.bytes, captured.size);
    free(captured.bytes);
    free(sent.bytes);
}

static void expect_aligned(const pf_config *config, const char *link, uint32_t frames,
                           const int32_t slips[], const char *warning) {
    write_noise_png("in.png", 96, 12, 1);
    run_ok("packframe in.png " SMALL_MODELINE " %s --frames %u -o in.raw", link, frames);
    run_ok("packframe decode -q in.raw %s -o right.png", link);
    assert_string_equal(last_stderr(), "");

    write_slipped(config, "in.raw", slips);
    run_ok("packframe decode -q slipped.raw %s -o out.png && cmp right.png out.png", link);
    assert_contains(last_stderr(), warning);
}

static void slipped_lanes_are_aligned_and_named(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    expect_aligned(&config, "--link lvds --mapping jeida-18", 2, (int32_t[]){-2, -2, -2},
                   "the words start 2 bits early on every lane");

    config = small_lvds(PF_LINK_LVDS_DUAL);
    config.lvds_mapping = PF_LVDS_VESA_24;
    expect_aligned(&config, "--link lvds-dual --mapping vesa-24", 2,
                   (int32_t[]){0, 1, 0, 0, 0, 0, -3, 0},
                   "1 bit late on link 0 lane 1, 3 bits early on link 1 lane 2;");

    config = small_edp(2);
    config.edp_stage = PF_EDP_STAGE_10B;
    expect_aligned(&config, "--link edp --lanes 2", 3, (int32_t[]){3, -4},
                   "3 bits late on lane 0, 4 bits early on lane 1;");
}

static void a_long_capture_is_sampled_for_slips(void **state) {
    (void)state;
    const pf_config config = small_lvds(PF_LINK_LVDS);
    expect_aligned(&config, "--link lvds --mapping jeida-18", 100, (int32_t[]){0, 2, 0},
                   "2 bits late on lane 1;");
}

static void a_boundary_that_the_picture_hides_is_called_a_guess(void **state) {
    (void)state;
    run_ok("packframe -q --pattern flat:red " SMALL_MODELINE " --link lvds --frames 2 -o in.raw");
    const pf_config config = small_lvds(PF_LINK_LVDS);
    write_slipped(&config, "in.raw", (int32_t[]){3, 3, 3});

    run_ok("packframe decode slipped.raw --link lvds -o out.png");
    assert_contains(last_stderr(), "word boundary of lane 0, lane 1, so it is a guess");
    assert_int_equal(png_pixel("out.png", 95, 11), 0xFF0000);
}

/* Jeida-18 words: blanking, and DE with red or with blue. */
#define BLANK(count) "yes '00 00 00' | head -" #count "; "
#define RED(count) "yes '3f 00 40' | head -" #count "; "
#define BLUE(count) "yes '00 60 4f' | head -" #count "; "
#define WRITE_HEX(rows) "(set +o pipefail; " rows ") > in.hex && "

static void parts_of_lines_are_written_where_they_belong(void **state) {
    (void)state;
    run_ok(WRITE_HEX(RED(3) BLANK(20) BLUE(5)) "packframe decode in.hex -o out.png");
    assert_contains(last_stderr(), "no whole line; the picture is the 8 pixels that there are");
    assert_contains(last_stderr(), "out.png, 5x2");

    assert_int_equal(png_pixel("out.png", 1, 0), 0);
    assert_int_equal(png_pixel("out.png", 2, 0), 0xFF0000);
    assert_int_equal(png_pixel("out.png", 0, 1), 0x0000FF);
    assert_int_equal(png_pixel("out.png", 4, 1), 0x0000FF);

    expect_exit(1, WRITE_HEX(BLANK(50)) "packframe decode in.hex -o none.png");
    run_ok("test ! -e none.png");
}

static void the_mean_is_of_every_frame_taken(void **state) {
    (void)state;

    /* Grey 129 is code 32.25 in frc, and 32.25 x 255 / 63 is 130.54. */
    run_ok("packframe -q --pattern flat:129 " SMALL_LVDS " --dither frc --frames 8 -o in.pfs && "
           "packframe decode -q in.pfs --mean -o out.png");
    assert_string_equal(last_stderr(), "");
    assert_int_equal(png_pixel("out.png", 0, 0), 0x838383);
    assert_int_equal(png_pixel("out.png", 95, 11), 0x838383);
}

static void a_mean_of_part_of_a_cycle_warns(void **state) {
    (void)state;
    const char *pack = "packframe -q --pattern flat:129 " SMALL_LVDS;
    run_ok("%s --frames 5 -o in.pfs && packframe decode in.pfs --mean -o out.png", pack);
    assert_contains(last_stderr(), "only 5 frames, which may not be a whole dither cycle");

    run_ok("%s --frames 6 -o in.hex && packframe decode in.hex --mean -o out.png", pack);
    assert_contains(last_stderr(), "only 6 frames, which may not be a whole dither cycle");

    run_ok("%s --frames 8 -o in.hex && packframe decode -q in.hex --mean -o out.png", pack);
    assert_string_equal(last_stderr(), "");
}

static void frames_of_different_sizes_have_no_mean(void **state) {
    (void)state;
    run_ok("for lines in 12 10; do packframe -q --pattern bars --link lvds --frames 1 --format raw "
           "-o - "
           "--modeline \"50 96 104 112 160 $lines 14 16 19\"; done > in.raw");
    expect_refusal(1, "the frames differ in size, so they have no mean: 96x10 after 96x12",
                   "packframe decode in.raw --link lvds --mean -o out.png");
    run_ok("test ! -e out.png");

    run_ok("packframe decode in.raw --link lvds --frame 1 -o out.png");
    assert_contains(last_stderr(), "out.png, 96x10");
}

#define PACK_FRAMED                                                                                \
    "packframe -q --pattern flat:white " SMALL_EDP " --stage framed --frames 1 --format hex "

static void frames_of_different_depths_have_no_mean(void **state) {
    (void)state;
    run_ok("for bits in 6 8; do " PACK_FRAMED "--bpc $bits -o -; done > in.hex");
    expect_refusal(1, "the frames differ in depth, so they have no mean: 8 bits after 6",
                   "packframe decode in.hex --mean -o out.png");
}

/* The decoder's callback, since an MSA between two active lines takes a broken stream. */
static void a_depth_that_changes_in_a_picture_is_scaled_to_the_first(void **state) {
    (void)state;
    const uint8_t six[] = {63, 32, 1};
    const uint8_t eight[] = {255, 128, 4};
    const pf_decoded_row rows[][2] = {
        {{.width = 1, .bits = 6, .rgb = six}, {.y = 1, .width = 1, .bits = 8, .rgb = eight}},
        {{.width = 1, .bits = 8, .rgb = eight}, {.y = 1, .width = 1, .bits = 6, .rgb = six}},
    };
    const uint8_t levels[][6] = {{255, 130, 4, 255, 130, 4}, {255, 128, 4, 252, 128, 4}};

    for (size_t i = 0; i < COUNT(rows); i++) {
        struct collector collector = {0};
        assert_true(collect_row(&collector, &rows[i][0]));
        assert_true(collect_row(&collector, &rows[i][1]));
        keep_picture(&collector, 2);
        assert_memory_equal(collector.kept.pixels, levels[i], sizeof levels[i]);
        collector_free(&collector);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(slipped_lanes_are_aligned_and_named),
        shell_test(a_long_capture_is_sampled_for_slips),
        shell_test(a_boundary_that_the_picture_hides_is_called_a_guess),
        shell_test(parts_of_lines_are_written_where_they_belong),
        shell_test(the_mean_is_of_every_frame_taken),
        shell_test(a_mean_of_part_of_a_cycle_warns),
        shell_test(frames_of_different_sizes_have_no_mean),
        shell_test(frames_of_different_depths_have_no_mean),
        cmocka_unit_test(a_depth_that_changes_in_a_picture_is_scaled_to_the_first),
    };
    return RUN_TESTS(tests);
}
