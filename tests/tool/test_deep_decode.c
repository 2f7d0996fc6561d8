/* `decode` and `analyze` at 30 bpp, and on 8 bits with FRC. */
#include "support/deep_pictures.h"
#include "support/verdicts.h"

#include <math.h>

/* `count` values of the file from `first` are those of the 10-bit noise from `sent_first`. */
static void assert_noise(const char *path, size_t first, size_t sent_first, size_t count) {
    struct picture sent = ten_bit_noise();
    struct picture decoded = load_deep_png(path);
    assert_true(2 * (first + count) <= picture_size(&decoded));
    assert_memory_equal(decoded.pixels + 2 * first, sent.pixels + 2 * sent_first, 2 * count);
    picture_free(&decoded);
    picture_free(&sent);
}

static void the_png_has_16_bits_and_packs_to_the_same_stream(void **state) {
    (void)state;
    save_png("in.png", deep_noise());
    run_ok("packframe in.png " SMALL_30 " --dither truncate --frames 2 -o a.hex");
    run_ok("packframe decode a.hex -o out.png");
    assert_contains(last_stderr(), "2 lanes, 30 bpp");
    assert_noise("out.png", 0, 0, SMALL_VALUES);
    run_ok("packframe out.png " SMALL_30
           " --dither truncate --frames 2 -o b.hex && cmp a.hex b.hex");

    run_ok("packframe decode a.hex --all -o all.png && cmp all-0001.png out.png");
    run_ok("packframe decode a.hex --mean -o - | cmp - out.png");
}

static void the_mean_shows_what_lies_between_two_codes(void **state) {
    (void)state;
    /* The top 12 bits are 2049: code 512 and a quarter. Codes 512 and 513 are 8020 and 8060. */
    save_flat_level("in.png", 0x8010);
    run_ok("packframe in.png " SMALL_30 " --dither frc -o a.pfs");
    run_ok("packframe decode a.pfs --mean -o mean.png");

    struct picture mean = load_deep_png("mean.png");
    for (size_t i = 0; i < SMALL_VALUES; i++) {
        assert_int_equal(get_level(mean.pixels, i), 0x8030);
    }
    picture_free(&mean);
}

static void parts_of_a_frame_and_of_a_line(void **state) {
    (void)state;
    /* A line is 864 symbols, and the picture starts at line 5. */
    save_png("in.png", ten_bit_noise());
    run_ok("packframe in.png " SMALL_30 " --dither truncate --stage framed --frames 1 -o a.hex");
    run_ok("sed -n 6000,9600p a.hex | packframe decode - --bpc 10 -o lines.png");
    assert_noise("lines.png", 0, (size_t)3 * 2 * SMALL_WIDTH, (size_t)3 * 4 * SMALL_WIDTH);

    run_ok("sed -n 6040,6700p a.hex | packframe decode - --bpc 10 " SMALL_MODELINE " -o part.png");
    assert_contains(last_stderr(), "holds no whole line");
    assert_noise("part.png", 0, (size_t)3 * 2 * SMALL_WIDTH, 60);
}

static void with_no_msa_the_depth_is_a_guess_that_is_told(void **state) {
    (void)state;
    run_ok("packframe --pattern ramp " SMALL_30 " --frames 1 -o a.hex");
    run_ok("sed -n 6000,9600p a.hex | packframe decode - -o lines.png");
    assert_contains(last_stderr(), "30 bpp");
    assert_contains(last_stderr(), "guessed from the pixels");
}

static void deeper_links_are_named_as_not_supported(void **state) {
    (void)state;
    /* On one lane, MISC0 is the 36th symbol from the MSA's first SS. */
    run_ok("packframe --pattern ramp " SMALL_MODELINE
           " --lanes 1 --link-rate hbr --bpc 10 --stage framed --frames 1 -o a.hex");
    for (int bits = 12; bits <= 16; bits += 4) {
        run_ok("awk 'toupper($1) == \"15C\" && !ss { ss = NR } ss && NR == ss + 35 { $1 = \"0%d\" "
               "} 1' a.hex > b.hex",
               bits == 12 ? 60 : 80);
        expect_exit(1, "packframe check b.hex --against ramp");
        assert_contains(last_stdout(), bits == 12
                                           ? "36 bpp (12 bits per colour), which is not supported"
                                           : "48 bpp (16 bits");
        run_ok("packframe decode b.hex -o out.png");
        assert_contains(last_stderr(), "not supported");
    }
}

static void assert_figure(const char *path, double expected) {
    assert_true(fabs(strtod(json_at(path), NULL) - expected) < 3e-3);
    assert_string_not_equal(json_at(path), "null");
}

static void analyze_measures_frc_on_deep_links(void **state) {
    (void)state;
    /* A quarter above code 512 of 1023, or above 128 of 255. */
    static const struct {
        const char *link;
        uint32_t level, bits;
        double mean;
    } cases[] = {{SMALL_30, 0x8010, 10, 512.25}, {SMALL_24, 0x8040, 8, 128.25}};

    for (size_t i = 0; i < COUNT(cases); i++) {
        save_flat_level("in.png", cases[i].level);
        run_ok("packframe in.png %s --source-bits 16 --dither frc --frames 16 -o a.hex",
               cases[i].link);
        run_ok("packframe analyze a.hex --against in.png --source-bits 16 --json");

        const double in_steps = cases[i].mean * 255 / ((1 << cases[i].bits) - 1);
        assert_json_number("picture.bits", cases[i].bits);
        assert_json("cycle", "8");
        assert_figure("mean.green", cases[i].mean);
        assert_figure("dc_bias", 0);
        assert_figure("level_error", fabs(in_steps - cases[i].level / 257.0));
    }
}

static void analyze_takes_the_lut_from_the_header(void **state) {
    (void)state;
    run_ok("packframe --pattern ramp:100-102 --modeline '50 96 104 112 160 32 34 36 39' --lanes 2 "
           "--link-rate hbr --bpc 10 --gamma 2.2 -o a.pfs");
    run_ok("packframe analyze a.pfs --against ramp:100-102 --json");
    assert_json("levels", "3");
    assert_figure("level_error", 0);

    run_ok("packframe analyze a.pfs --against ramp:100-102 --gamma 1 --json");
    assert_figure("level_error", 102 - 255 * pow(102 / 255.0, 2.2));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(the_png_has_16_bits_and_packs_to_the_same_stream),
        shell_test(the_mean_shows_what_lies_between_two_codes),
        shell_test(parts_of_a_frame_and_of_a_line),
        shell_test(with_no_msa_the_depth_is_a_guess_that_is_told),
        shell_test(deeper_links_are_named_as_not_supported),
        shell_test(analyze_measures_frc_on_deep_links),
        shell_test(analyze_takes_the_lut_from_the_header),
    };
    return RUN_TESTS(tests);
}
