/* A pfs file that is cut, damaged or too new says which. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

#include "stream/little_endian.h"
#include "stream/pfs.h"

/* Every byte is tried within this distance of an end, where the preface and the trailer are. */
#define NEAR_END 32

static uint8_t *good;
static size_t good_size;

static void make_good_file(void) {
    run_ok("packframe --pattern ramp --modeline '1 4 6 8 10 2 3 4 5' --frames 1 --dither-table "
           "\"$SOURCE/docs/examples/textbook-2x2.txt\" -o good.pfs && "
           "packframe check good.pfs");
    free(good);
    good = read_whole_file("good.pfs", &good_size);
}

static size_t next_offset(size_t at, size_t stride) {
    const bool near_an_end = at < NEAR_END || at + stride + NEAR_END >= good_size;
    return at + (near_an_end ? 1 : stride);
}

static void a_cut_anywhere_is_called_a_cut(void **state) {
    (void)state;
    make_good_file();
    for (size_t size = 1; size < good_size; size = next_offset(size, 13)) {
        write_whole_file("bad.pfs", good, size);
        expect_refusal(1, "cut short", "packframe decode bad.pfs -o out.png");
    }
    run_ok("test ! -e out.png");
}

static void a_flipped_bit_anywhere_is_called_damage(void **state) {
    (void)state;
    make_good_file();
    for (size_t at = 0; at < good_size; at = next_offset(at, 11)) {
        good[at] ^= 0x10;
        write_whole_file("bad.pfs", good, good_size);
        good[at] ^= 0x10;
        expect_refusal(1, "damaged", "packframe check bad.pfs");
    }
}

static void a_repeating_streams_checksum_is_that_of_its_bytes(void **state) {
    (void)state;
    run_ok("printf 'width 1\\nheight 1\\ncycle 3\\nfraction-bits 2\\n0\\n1\\n3\\n' > three.txt");

    /* From the second start the frame number wraps, and a cycle of three loses its phase. */
    static const char *const starts[] = {"5", "4294967290"};
    static const char *const dithers[] = {"--dither hifrc", "--dither-table three.txt"};
    for (size_t start = 0; start < COUNT(starts); start++) {
        for (size_t dither = 0; dither < COUNT(dithers); dither++) {
            run_ok("packframe --pattern ramp " SMALL_LVDS " %s --frames 37 --first-frame %s -o - | "
                   "packframe check -",
                   dithers[dither], starts[start]);
            assert_contains(last_stdout(), "37 whole frames");
        }
    }
}

static void a_later_version_asks_for_an_upgrade(void **state) {
    (void)state;
    make_good_file();

    /* The version, and the checksum of the preface, as docs/formats.md places them. */
    good[8] = 3;
    put_little_endian(good + 16, pfs_checksum(0, good, 16), 4);
    write_whole_file("new.pfs", good, good_size);
    expect_refusal(1, "is in pfs format 3, newer than this packframe, which reads up to 2; upgrade",
                   "packframe decode new.pfs");
    assert_int_equal(pfs_checksum(0, "123456789", 9), 0xCBF43926);
}

/* Written by release 1.0 with --nvid 1. */
static void a_file_whose_mvid_is_zero_still_opens(void **state) {
    (void)state;
    run_ok("cp \"$SOURCE/tests/fixtures/format-1-edp-mvid-0.pfs\" old.pfs");
    run_ok("packframe decode old.pfs -o old.png");
    run_ok("packframe decode \"$SOURCE/tests/fixtures/format-1-edp.pfs\" -o - | cmp - old.png");

    expect_exit(1, "packframe check old.pfs");
    assert_contains(last_stdout(), "Mvid or Nvid is 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(a_cut_anywhere_is_called_a_cut),
        shell_test(a_flipped_bit_anywhere_is_called_damage),
        shell_test(a_repeating_streams_checksum_is_that_of_its_bytes),
        shell_test(a_later_version_asks_for_an_upgrade),
        shell_test(a_file_whose_mvid_is_zero_still_opens),
    };
    return RUN_TESTS(tests);
}
