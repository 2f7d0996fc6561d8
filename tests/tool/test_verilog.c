/* The examples in Icarus Verilog. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

static void check_model(const char *dither, const pf_dither_table *table) {
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.timing.vactive = 40;
    config.dither_table = table;
    uint8_t *pixels = noise_picture(&config, 1);
    write_whole_file("pixels", pixels, (size_t)3 * 96 * 40);
    FILE *expected = fopen("expected", "wb");
    assert_non_null(expected);
    for (uint32_t frame = 0; frame < 17; frame++) {
        uint8_t *codes = dithered_picture(&config, pixels, frame);
        fwrite(codes, 3, (size_t)96 * 40, expected);
        free(codes);
    }
    fclose(expected);
    free(pixels);
    run_ok(
        "packframe table %s -o table.hex && od -An -v -tx1 -w3 pixels | tr -d ' ' > pixels.hex && "
        "iverilog -Pdither_bench.{WIDTH=%u,HEIGHT=%u,CYCLE=%u,CHANNELS=%u,FRACTION_BITS=%u} "
        "\"$SOURCE\"/docs/examples/dither_{model,bench}.v && "
        "vvp a.out && od -An -v -tx1 -w3 expected | cut -c2- | cmp - codes.hex",
        dither, table->width, table->height, table->cycle, table->channels, table->fraction_bits);
}

static void the_verilog_dither_equals_the_library(void **state) {
    (void)state;
    require_program("iverilog");
    for (pf_dither_mode mode = PF_DITHER_FINE; pf_dither_mode_name(mode) != NULL; mode++) {
        char option[32];
        snprintf(option, sizeof option, "--dither %s", pf_dither_mode_name(mode));
        check_model(option, pf_dither_mode_table(mode));
    }
}

static void the_playback_bench_writes_a_capture_that_passes(void **state) {
    (void)state;
    require_program("iverilog");
    write_noise_png("in.png", 96, 12, 1);
    static const char *const links[][2] = {{SMALL_LVDS, "LANES=6,BITS=7,LSB_FIRST=0"},
                                           {SMALL_EDP, "LANES=2,BITS=10,LSB_FIRST=1"}};
    for (size_t i = 0; i < COUNT(links); i++) {
        run_ok("packframe in.png %s --frames 2 -o stream.hex && iverilog "
               "-Pplayback_bench.{%s,CLOCKS=$(wc -l < stream.hex)} "
               "\"$SOURCE/docs/examples/playback_bench.v\" && vvp a.out && packframe check "
               "capture.hex --against in.png",
               links[i][0], links[i][1]);
        assert_string_equal(last_stdout(),
                            "ok: no rule is broken in 2 whole frames, and the pixels match\n");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(the_verilog_dither_equals_the_library),
        shell_test(the_playback_bench_writes_a_capture_that_passes),
    };
    return RUN_TESTS(tests);
}
