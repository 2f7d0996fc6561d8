/* How `check` reads its picture: the depth, a LUT, and what a header says of them. */
#include "dither/coding.h"
#include "support/deep_pictures.h"
#include "support/verdicts.h"

#define CHECK "packframe check --against in.png "

static const char *const links[] = {SMALL_LVDS, SMALL_24, SMALL_30};

static void a_png_is_rounded_by_default_except_at_30_bpp(void **state) {
    (void)state;
    save_png("in.png", deep_noise());
    for (size_t link = 0; link < COUNT(links); link++) {
        run_ok("packframe in.png %s --frames 1 -o a.hex", links[link]);
        run_ok("packframe check a.hex --against - --dither fine < in.png");
        assert_int_equal(strstr(last_stderr(), "rounded to 8") != NULL, link != 2);
        expect_exit(1, CHECK "a.hex --dither fine --source-bits %d", link == 2 ? 8 : 16);
    }
}

static void a_wrong_gamma_fails_at_each_depth(void **state) {
    (void)state;
    /* The picture is padded, and the table lifts the black around it. */
    write_noise_png("in.png", 90, 10, 1);
    run_ok("printf '0.1 0 0.2\\n0.3 0.5 0.4\\n1 0.9 1\\n' > lift.txt");
    for (size_t link = 0; link < COUNT(links); link++) {
        run_ok("packframe in.png %s --gamma 2.2 --frames 2 -o a.hex", links[link]);
        run_ok(CHECK "a.hex --gamma 2.2 --dither fine");
        expect_exit(1, CHECK "a.hex");
        expect_exit(1, CHECK "a.hex --gamma 2.3 --json");
        assert_json("diagnosis", "[]");

        run_ok("packframe in.png %s --lut lift.txt --frames 2 -o a.pfs", links[link]);
        run_ok(CHECK "a.pfs");
        assert_contains(last_stdout(), "in the exact codes of the dither fine");
        run_ok(CHECK "a.pfs --lut lift.txt");
        expect_exit(1, CHECK "a.pfs --gamma 1");
    }
    expect_refusal(2, "--gamma goes with --against", "packframe check a.pfs --gamma 2.2");
}

/* The noise as raw video, and as the PNG that has its bits repeated. */
static void write_raw_noise(bool is_565) {
    static const uint32_t widths[2][3] = {{10, 10, 10}, {5, 6, 5}};
    const struct picture picture = deep_noise();
    FILE *file = fopen("in.raw", "wb");
    assert_non_null(file);

    for (size_t first = 0; first < SMALL_VALUES; first += 3) {
        uint32_t word = 0;
        for (size_t channel = 0; channel < 3; channel++) {
            const uint32_t bits = widths[is_565][channel];
            const uint32_t value = get_level(picture.pixels, first + channel) >> (16 - bits);
            word = word << bits | value;
            put_level(picture.pixels, first + channel, level_of_code(value, bits));
        }
        for (size_t byte = 0; byte < (is_565 ? 2U : 4U); byte++) {
            fputc((int)(word >> 8 * byte & 0xFF), file);
        }
    }
    assert_ok(fclose(file));
    save_png("in.png", picture);
}

static void a_header_gives_the_sources_format(void **state) {
    (void)state;
    for (size_t i = 0; i < 2 * COUNT(links); i++) {
        write_raw_noise(i % 2 != 0);
        run_ok("packframe in.raw --input %s %s --dither frc -o a.pfs",
               i % 2 != 0 ? "rgb565le" : "x2rgb10le", links[i / 2]);
        run_ok(CHECK "a.pfs --strict");
    }
}

static void a_decoded_frame_is_recognised(void **state) {
    (void)state;
    write_noise_png("source.png", SMALL_WIDTH, SMALL_HEIGHT, 1);
    for (size_t link = 0; link < COUNT(links); link++) {
        run_ok("packframe source.png %s --gamma 2.2 --frames 3 -o a.pfs", links[link]);
        run_ok("packframe decode a.pfs --frame 1 -o in.png && " CHECK "a.pfs");
        assert_contains(last_stdout(), "the stream's own frames");
        expect_exit(1, CHECK "a.pfs --gamma 2.2");
    }
}

static void zeros_below_8_bits_are_a_note(void **state) {
    (void)state;
    const struct picture padded = deep_noise();
    const struct picture bytes = deep_noise();
    for (size_t i = 0; i < SMALL_VALUES; i++) {
        put_level(padded.pixels, i, get_level(padded.pixels, i) & 0xFF00);
        put_level(bytes.pixels, i, get_level(padded.pixels, i) / 256 * 257);
    }
    save_png("padded.png", padded);
    save_png("in.png", bytes);
    save_png("deep.png", deep_noise());

    run_ok("packframe padded.png " SMALL_30 " --dither truncate --frames 1 -o a.hex");
    run_ok(CHECK "a.hex");
    assert_contains(last_stdout(), "white is 1020");
    expect_exit(1, CHECK "a.hex --strict");
    expect_exit(1, CHECK "a.hex --dither truncate");
    expect_exit(1, "packframe check a.hex --against deep.png");
}

static void patterns_match_at_30_bpp(void **state) {
    (void)state;
    static const char *const patterns[] = {"bits", "ramp"};
    for (size_t i = 0; i < COUNT(patterns); i++) {
        run_ok("packframe --pattern %s " SMALL_30 " --frames 2 -o a.pfs", patterns[i]);
        run_ok("packframe --pattern %s " SMALL_30 " --frames 2 -o a.hex", patterns[i]);
        run_ok("packframe check a.pfs --strict --against %s", patterns[i]);
        run_ok("packframe check a.hex --strict --against %s", patterns[i]);
        expect_exit(1, "packframe check a.hex --against %s", patterns[1 - i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(a_png_is_rounded_by_default_except_at_30_bpp),
        shell_test(a_wrong_gamma_fails_at_each_depth),
        shell_test(a_header_gives_the_sources_format),
        shell_test(a_decoded_frame_is_recognised),
        shell_test(zeros_below_8_bits_are_a_note),
        shell_test(patterns_match_at_30_bpp),
    };
    return RUN_TESTS(tests);
}
