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

enum {
    DEEP_COLUMNS = 33,
    DEEP_ROWS = 17,
    DEEP_PIXELS = DEEP_COLUMNS * DEEP_ROWS,
    DEEP_FRAMES = 3
};

struct deep_path {
    pf_pixel_format format;
    uint32_t bits;
    const pf_lut *lut;
};

/* As the model's port takes it: R, G and B side by side, with R highest. */
static unsigned long long port_word(pf_pixel_format format, const uint8_t *pixel) {
    unsigned long long word = 0;
    for (size_t i = 0; i < pf_pixel_size(format); i++) {
        word |= (unsigned long long)pixel[i] << 8 * i;
    }

    if (format == PF_RGB48_LE) {
        return (word & 0xFFFF) << 32 | (word & 0xFFFF0000) | word >> 32;
    }
    return word & 0x3FFFFFFF; /* the other formats here have red highest already */
}

static void write_deep_vectors(const pf_dither_table *table, const struct deep_path *path) {
    static uint8_t pixels[6 * DEEP_PIXELS];
    uint64_t seed = path->bits;
    random_fill(&seed, pixels, sizeof pixels);
    const size_t pixel_size = pf_pixel_size(path->format);

    FILE *file = fopen("pixels.hex", "w");
    assert_non_null(file);
    for (size_t i = 0; i < DEEP_PIXELS; i++) {
        fprintf(file, "%llx\n", port_word(path->format, pixels + i * pixel_size));
    }
    fclose(file);

    pf_ditherer ditherer;
    assert_ok(
        pf_ditherer_init_deep(&ditherer, table, path->format, path->lut, path->bits, PF_ISA_AUTO));
    file = fopen("expected.hex", "w");
    assert_non_null(file);
    for (uint32_t frame = 0; frame < DEEP_FRAMES; frame++) {
        static uint8_t codes[4 * DEEP_PIXELS];
        const ptrdiff_t code_size = path->bits == 10 ? 4 : 3;
        assert_ok(pf_dither(&ditherer, (pf_rect){0, 0, DEEP_COLUMNS, DEEP_ROWS}, frame, pixels,
                            (ptrdiff_t)pixel_size * DEEP_COLUMNS, codes, code_size * DEEP_COLUMNS));

        const int digits = path->bits == 10 ? 3 : 2;
        for (size_t i = 0; i < (size_t)3 * DEEP_PIXELS; i++) {
            fprintf(file, "%0*x%c", digits, deep_code_at(codes, path->bits, i),
                    i % 3 == 2 ? '\n' : ' ');
        }
    }
    fclose(file);
}

static void check_deep_model(const pf_dither_table *table, const struct deep_path *path) {
    write_deep_vectors(table, path);
    run_ok("iverilog -Pdither_bench.{WIDTH=%u,HEIGHT=%u,CYCLE=%u,CHANNELS=%u,FRACTION_BITS=%u} "
           "-Pdither_bench.{COLUMNS=%d,ROWS=%d,FRAMES=%d} "
           "-Pdither_bench.{SOURCE_BITS=%u,GREEN_BITS=%u,LINK_BITS=%u,USE_LUT=%d} "
           "\"$SOURCE\"/docs/examples/dither_{model,bench}.v && vvp a.out && cmp codes.hex "
           "expected.hex",
           table->width, table->height, table->cycle, table->channels, table->fraction_bits,
           DEEP_COLUMNS, DEEP_ROWS, DEEP_FRAMES, pf_pixel_bits(path->format, 0),
           pf_pixel_bits(path->format, 1), path->bits, path->lut != NULL);
}

static void so_it_does_for_every_source_and_depth(void **state) {
    (void)state;
    require_program("iverilog");
    static pf_lut lut;
    uint64_t seed = 1;
    random_fill(&seed, (uint8_t *)&lut, sizeof lut);
    write_whole_file("lut", &lut, sizeof lut);
    run_ok("od -An -v -tx2 lut > lut.hex");

    static const struct deep_path sources[] = {{.format = PF_BYTES_BGR, .lut = &lut},
                                               {.format = PF_BYTES_BGR},
                                               {.format = PF_RGB565_LE},
                                               {.format = PF_XRGB2101010_LE},
                                               {.format = PF_RGB48_LE}};
    for (pf_dither_mode mode = PF_DITHER_FINE; pf_dither_mode_name(mode) != NULL; mode++) {
        run_ok("packframe table --dither %s -o table.hex", pf_dither_mode_name(mode));
        for (size_t i = 0; i < COUNT(sources); i++) {
            struct deep_path path = sources[i];
            for (path.bits = 6; path.bits <= 10; path.bits += 2) {
                check_deep_model(pf_dither_mode_table(mode), &path);
            }
        }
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
        shell_test(so_it_does_for_every_source_and_depth),
        shell_test(the_playback_bench_writes_a_capture_that_passes),
    };
    return RUN_TESTS(tests);
}
