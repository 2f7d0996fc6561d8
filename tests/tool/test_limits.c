/* Memory, under a cap on the address space. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#include <png.h>
#include <zlib.h>

static void need_a_plain_build(void) {
    if (SANITIZERS[0] != '\0') {
        skip_because("a sanitizer cannot run under a memory cap");
    }
}

/* Offsets in a PNG's first chunk, IHDR. Its checksum covers its type and its data. */
enum {
    TYPE_AT = 12,
    WIDTH_AT = 16,
    HEIGHT_AT = 20,
    CHECKSUM_AT = 29
};

static void write_png_claiming(uint32_t width, uint32_t height) {
    write_noise_png("in.png", 4, 4, 1);
    size_t size = 0;
    uint8_t *png = read_whole_file("in.png", &size);

    png_save_uint_32(png + WIDTH_AT, width);
    png_save_uint_32(png + HEIGHT_AT, height);
    png_save_uint_32(png + CHECKSUM_AT, (uint32_t)crc32(0, png + TYPE_AT, CHECKSUM_AT - TYPE_AT));

    write_whole_file("in.png", png, size);
    free(png);
}

#define CAPPED "ulimit -v 32768; "

static void refusals_come_before_any_large_allocation(void **state) {
    (void)state;
    need_a_plain_build();
    write_png_claiming(16385, 16384);
    expect_refusal(1, "is 16385x16384; the limit is 1 to 16384",
                   CAPPED "packframe in.png --panel b140rtn01");
    write_png_claiming(0x7FFFFFFF, 0x7FFFFFFF);
    expect_refusal(1, "the limit is 1 to 16384", CAPPED "packframe in.png --panel b140rtn01");
    write_png_claiming(16384, 16384);
    expect_refusal(1, "out of memory for in.png", CAPPED "packframe in.png --panel b140rtn01");

    expect_refusal(1, "the limit is 1 to 16384",
                   CAPPED "packframe - --input rgb24 --size 99999x99999 --panel b140rtn01");
    expect_refusal(1, "the limits are 16384 active",
                   CAPPED
                   "packframe --pattern bars --modeline '9 20000 20001 20002 20003 9 10 11 12'");

    static const char *const commands[] = {"info --edid", "info --dts", "info --modeline",
                                           "info --timing"};
    for (size_t i = 0; i < COUNT(commands); i++) {
        expect_refusal(1, "the limit of 16 MiB", CAPPED "packframe %s /dev/zero", commands[i]);
    }
    expect_refusal(1, "the limit of 1 MiB", CAPPED "packframe analyze --dither-table /dev/zero");
}

static void memory_does_not_grow_with_the_frames(void **state) {
    (void)state;
    need_a_plain_build();
    run_ok(CAPPED "packframe --pattern ramp --panel g156han02 --frames 40 -o - | wc -c");
    assert_true(strtoull(last_stdout(), NULL, 10) > 700000000);
    run_ok(CAPPED "packframe --pattern ramp --panel b116xw03 --frames 24 -o - | packframe check -");
    assert_contains(last_stdout(), "24 whole frames");

    /* Forty of these pictures are 126 MB. */
    run_ok("packframe --pattern ramp --panel b116xw03 --preview one.png -o /dev/null");
    run_ok(CAPPED "for i in {1..40}; do cat one.png; done | "
                  "packframe - --panel b116xw03 -o /dev/null");
    assert_contains(last_stderr(), "40 frames");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(refusals_come_before_any_large_allocation),
        shell_test(memory_does_not_grow_with_the_frames),
    };
    return RUN_TESTS(tests);
}
