/* `check --against` on deep pictures and links: the dither, and the lowest bit. */
#include "dither/coding.h"
#include "support/deep_pictures.h"
#include "support/verdicts.h"

#define CHECK "packframe check --against in.png "
#define FRAMED_30 SMALL_30 " --stage framed"

static const char *const links[] = {SMALL_LVDS, SMALL_24, SMALL_30};

static void assert_codes_are_in_range(const struct coding *coding, const pf_dither_table *table) {
    struct coder coder;
    assert_ok(coder_init(&coder, table, coding, PF_ISA_AUTO));

    for (uint32_t level = 0; level <= UINT16_MAX; level++) {
        uint8_t pixel[6];
        uint8_t codes[6];
        for (size_t channel = 0; channel < 3; channel++) {
            put_level(pixel, channel, level);
        }
        coder_run(&coder, (pf_rect){0, 0, 1, 1}, 0, pixel, codes);

        const struct code_range range = range_of_level(coding, 0, level);
        assert_in_range(value_at(codes, format_for_bits(coding->bits), 0), range.low, range.high);
        assert_in_range(value_at(codes, format_for_bits(coding->bits), 1), range.low, range.high);
        assert_in_range(range.high - range.low, 0, 2);
    }
}

static void no_table_takes_a_level_beyond_its_range(void **state) {
    (void)state;
    static const uint8_t fraction_bits[] = {2, 3, 8};
    for (size_t i = 0; i < 9; i++) {
        const uint32_t bits = fraction_bits[i % 3];
        const uint8_t extremes[3] = {0, (uint8_t)((1U << bits) - 1), 0};
        const pf_dither_table table = {sizeof table, 1, 1, 1, 3, bits, extremes};
        const struct coding coding = {PF_RGB48_LE, {16, 16, 16}, 6 + 2 * (uint32_t)(i / 3)};
        assert_codes_are_in_range(&coding, &table);
    }
}

static void each_mode_passes_as_itself_at_each_depth(void **state) {
    (void)state;
    save_png("in.png", deep_noise());
    for (size_t link = 0; link < COUNT(links); link++) {
        for (pf_dither_mode mode = 0; mode <= PF_DITHER_TRUNCATE; mode++) {
            const char *name = pf_dither_mode_name(mode);
            run_ok("packframe in.png %s --source-bits 16 --dither %s --frames 2 -o a.hex",
                   links[link], name);
            run_ok(CHECK "a.hex --source-bits 16");
            run_ok(CHECK "a.hex --source-bits 16 --dither %s --json", name);
            assert_json("pixels.dither.match", "true");

            expect_exit(1, CHECK "a.hex --source-bits 16 --dither %s",
                        pf_dither_mode_name((mode + 1) % 5));
            assert_contains(last_stdout(), mode == PF_DITHER_TRUNCATE
                                               ? "cause: there is no dither"
                                               : "cause: the dither is another mode");
        }
    }
}

static void a_frozen_dither_fails_on_8_bits(void **state) {
    (void)state;
    save_png("in.png", deep_noise());
    run_ok("packframe in.png " SMALL_24 " --source-bits 16 --frames 1 -o a.hex");
    expect_exit(1, "cat a.hex a.hex | " CHECK "- --source-bits 16 --dither fine");
    assert_contains(last_stdout(), "cause: the dither is frozen");
}

static void one_wrong_low_bit_fails_with_no_dither_stated(void **state) {
    (void)state;
    /* The 15th symbol after a BE ends with the lowest bit of a blue. */
    for (int i = 0; i < 16; i++) {
        save_png("in.png", i % 2 == 0 ? ten_bit_noise() : deep_noise());
        run_ok("packframe in.png " FRAMED_30 " --dither %s --frames 2 -o a.hex",
               i / 2 % 2 == 0 ? "truncate" : "fine");
        run_ok("awk 'toupper($1) == \"1FB\" && ++lines == %d { at = NR + 15 } NR == at { "
               "$1 = substr($1, 1, 2) substr(\"1032547698BADCFE\", index(\"0123456789ABCDEF\", "
               "toupper(substr($1, 3))), 1) } 1' a.hex > b.hex",
               i + 1);
        expect_exit(1, CHECK "b.hex --json");
        assert_json("pixels.wrong", "1");
        assert_json("fault_count", "1");
    }
}

static void rows_from_mid_frame_are_placed_at_30_bpp(void **state) {
    (void)state;
    save_png("in.png", deep_noise());
    run_ok("packframe in.png " SMALL_30 " --frames 1 -o a.hex && sed -n 6500,9300p a.hex > b.hex");
    static const char *const statements[] = {"", "--bpc 10", SMALL_MODELINE};
    for (size_t i = 0; i < COUNT(statements); i++) {
        run_ok(CHECK "b.hex --dither fine %s --json", statements[i]);
        assert_json("stream.bpc", "10");
        assert_json("pixels.partial_frames.0.first_row", "2");
        assert_json("pixels.dither.match", "true");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_table_takes_a_level_beyond_its_range),
        shell_test(each_mode_passes_as_itself_at_each_depth),
        shell_test(a_frozen_dither_fails_on_8_bits),
        shell_test(one_wrong_low_bit_fails_with_no_dither_stated),
        shell_test(rows_from_mid_frame_are_placed_at_30_bpp),
    };
    return RUN_TESTS(tests);
}
