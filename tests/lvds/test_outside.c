/* Against third-party transmitters. */
#include "picture/png_file.h"
#include "support/decoding.h"
#include "support/shell.h"

struct vector {
    uint8_t rgb[3];
    uint32_t signals;
    uint8_t words[4]; /* the clock's first, if the file has it */
    size_t count;
};

static bool next_vector(char **cursor, struct vector *vector) {
    char *at = strchr(*cursor, '\n');
    if (at == NULL || at[1] == '\0') {
        return false;
    }
    *vector = (struct vector){.count = 0};
    for (size_t i = 0; i < 3; i++) {
        vector->rgb[i] = (uint8_t)strtoul(at, &at, 10);
    }
    for (size_t i = 0; i < 3; i++) {
        vector->signals = vector->signals << 1 | (uint32_t)strtoul(at, &at, 10);
    }
    while (*at == '\t' && vector->count < 4) {
        vector->words[vector->count++] = (uint8_t)strtoul(at, &at, 2);
    }
    *cursor = at;
    return true;
}

static void keep_pixel(void *pixel, const pf_decoded_row *row) {
    memcpy(pixel, row->rgb, 3);
}

/* Sends the words, with DE high, between two blank clocks. */
static void check_decoding(const uint8_t words[3], const uint8_t rgb[3]) {
    static uint8_t workspace[64 << 10];
    uint8_t pixel[3] = {0xFF};
    pf_config config;
    pf_decoder *decoder = NULL;
    assert_ok(pf_config_init(&config));
    const pf_decoder_setup setup = {.size = sizeof setup, .context = pixel, .on_row = keep_pixel};
    assert_ok(pf_decoder_init(&decoder, &config, &setup, workspace, sizeof workspace));
    assert_ok(pf_decode(decoder, (uint8_t[9]){0, 0, 0, words[0], words[1], words[2] | 0x40}, 9));
    assert_memory_equal(pixel, rgb, 3);
}

static void check_file(const char *name, size_t expected_rows) {
    char *text = read_whole_file(outside_data(name), NULL);
    struct vector vector;
    size_t rows = 0;
    for (char *cursor = text; next_vector(&cursor, &vector); rows++) {
        const uint8_t *data = vector.words + (vector.count == 4);
        uint8_t words[4];
        assert_ok(pf_lvds_encode_pixel(PF_LVDS_JEIDA_18, vector.rgb, vector.signals, words));
        assert_memory_equal(words, data, 3);
        const pf_config config = small_lvds(PF_LINK_LVDS);
        assert_true(vector.count == 3 || vector.words[0] == pf_lvds_clock_word(&config, 0));
        check_decoding(data, vector.rgb);
    }
    assert_int_equal(rows, expected_rows);
    free(text);
}

static void every_vector_encodes_and_decodes(void **state) {
    (void)state;
    check_file("lvds/jeida18_serial.tsv", 128);
    check_file("lvds/jeida18_words_svo.tsv", 128);
    check_file("lvds/jeida18_frame_svo.tsv", 3744);
}

static void the_packers_active_words_equal_the_outside_frames(void **state) {
    (void)state;
    char *text = read_whole_file(outside_data("lvds/jeida18_frame_svo.tsv"), NULL);
    static uint8_t codes[48][64][3];
    for (size_t i = 0; i < (size_t)48 * 64; i++) {
        memcpy(codes[i / 64][i % 64],
               (uint8_t[]){(uint8_t)(i % 64), (uint8_t)(i / 64), (uint8_t)(i % 64 ^ i / 64 ^ 42)},
               3);
    }
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.timing =
        (pf_timing){1000, 64, 2, 4, 2, 48, 1, 2, 1, PF_HSYNC_POSITIVE | PF_VSYNC_POSITIVE};
    config.source_bits = 6;
    const struct stream stream = pack_frames(&config, &codes[0][0][0], 1);
    size_t pixel = 0;
    struct vector vector;
    for (char *cursor = text; next_vector(&cursor, &vector); pixel += vector.signals >> 2) {
        if ((vector.signals & PF_LVDS_DE) != 0) {
            assert_memory_equal(stream.bytes + 3 * ((3 + pixel / 64) * 72 + 6 + pixel % 64),
                                vector.words, 3);
        }
    }
    assert_int_equal(pixel, 48 * 64);
    free(stream.bytes);
    free(text);
}

static void the_tool_decodes_the_outside_frame(void **state) {
    (void)state;
    run_ok("packframe decode '%s' -o out.png", outside_data("lvds/jeida18_frame_svo.tsv"));
    assert_contains(last_stderr(), "active 64, front 2, sync 4 (+), back 2");
    assert_contains(last_stderr(), "VS changes apart from HS");
    struct picture picture;
    assert_true(read_png("out.png", (uint8_t[3]){0}, &picture));
    assert_true(picture.width == 64 && picture.height == 48);
    for (size_t i = 0; i < (size_t)3 * 48 * 64; i++) {
        const size_t x = i / 3 % 64;
        const size_t y = i / 3 / 64;
        assert_int_equal(picture.pixels[i] >> 2, i % 3 == 0 ? x : i % 3 == 1 ? y : x ^ y ^ 42);
    }
    picture_free(&picture);
}

static void the_outside_frame_gives_only_a_note(void **state) {
    (void)state;
    char *text = read_whole_file(outside_data("lvds/jeida18_frame_svo.tsv"), NULL);
    struct stream stream = {.bytes = allocate(strlen(text)), .lanes = 3};
    struct vector vector;
    for (char *cursor = text; next_vector(&cursor, &vector); stream.size += 3) {
        memcpy(stream.bytes + stream.size, vector.words, 3);
    }

    pf_config config = small_lvds(PF_LINK_LVDS);
    config.timing =
        (pf_timing){1000, 64, 2, 4, 2, 48, 1, 2, 1, PF_HSYNC_POSITIVE | PF_VSYNC_POSITIVE};
    const struct decoded decoded = decode_stream(&config, &stream);
    assert_int_equal(decoded.broken_rules, 0);
    assert_int_equal(decoded.noted_rules, RULE_BIT(PF_RULE_SYNC));
    assert_memory_equal(&decoded.facts.timing.hactive, &config.timing.hactive,
                        sizeof(pf_timing) - sizeof(uint32_t));
    free(stream.bytes);
    free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(every_vector_encodes_and_decodes),
        shell_test(the_packers_active_words_equal_the_outside_frames),
        shell_test(the_tool_decodes_the_outside_frame),
        shell_test(the_outside_frame_gives_only_a_note),
    };
    return RUN_TESTS(tests);
}
