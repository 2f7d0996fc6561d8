/* The examples in Icarus Verilog. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

enum {
    WIDTH = 96,
    HEIGHT = 40,
    FRAMES = 17 /* one more than the longest cycle */
};

/* Writes noise to "pixels", and what the library makes of it to "expected". */
static void write_vectors(const pf_dither_table *table) {
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.timing.vactive = HEIGHT;
    config.dither_table = table;
    uint8_t *pixels = noise_picture(&config, 1);
    write_whole_file("pixels", pixels, (size_t)3 * WIDTH * HEIGHT);

    FILE *expected = fopen("expected", "wb");
    assert_non_null(expected);
    for (uint32_t frame = 0; frame < FRAMES; frame++) {
        uint8_t *codes = dithered_picture(&config, pixels, frame);
        fwrite(codes, 3, (size_t)WIDTH * HEIGHT, expected);
        free(codes);
    }
    fclose(expected);
    free(pixels);
}

static void check_model(pf_dither_mode mode) {
    const pf_dither_table *table = pf_dither_mode_table(mode);
    write_vectors(table);
    run_ok("packframe table --dither %s -o table.hex", pf_dither_mode_name(mode));
    run_ok("od -An -v -tx1 -w3 pixels | tr -d ' ' > pixels.hex");

    run_ok("iverilog -Pdither_bench.{WIDTH=%u,HEIGHT=%u,CYCLE=%u,CHANNELS=%u,FRACTION_BITS=%u} "
           "\"$SOURCE\"/docs/examples/dither_{model,bench}.v && vvp a.out",
           table->width, table->height, table->cycle, table->channels, table->fraction_bits);
    run_ok("od -An -v -tx1 -w3 expected | cut -c2- | cmp - codes.hex");
}

static void the_verilog_dither_equals_the_library(void **state) {
    (void)state;
    require_program("iverilog");
    for (pf_dither_mode mode = PF_DITHER_FINE; pf_dither_mode_name(mode) != NULL; mode++) {
        check_model(mode);
    }
}

static void the_playback_bench_writes_a_capture_that_passes(void **state) {
    (void)state;
    require_program("iverilog");
    write_noise_png("in.png", 96, 12, 1);
    static const char *const links[][2] = {{SMALL_LVDS, "LANES=6,BITS=7,LSB_FIRST=0"},
                                           {SMALL_EDP, "LANES=2,BITS=10,LSB_FIRST=1"}};
    for (size_t i = 0; i < COUNT(links); i++) {
        run_ok("packframe in.png %s --frames 2 -o stream.hex", links[i][0]);
        run_ok("iverilog -Pplayback_bench.{%s,CLOCKS=$(wc -l < stream.hex)} "
               "\"$SOURCE/docs/examples/playback_bench.v\" && vvp a.out",
               links[i][1]);
        run_ok("packframe check capture.hex --against in.png");
        assert_string_equal(
            last_stdout(),
            "ok: no rule is broken in 2 whole frames, and the pixels match: 2304 compared\n");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(the_verilog_dither_equals_the_library),
        shell_test(the_playback_bench_writes_a_capture_that_passes),
    };
    return RUN_TESTS(tests);
}
