/* Against litex's code table and hamsternz's DisplayPort core. */
#include "picture/png_file.h"
#include "support/decoding.h"
#include "support/shell.h"

#include <ctype.h>

#define HEAD_ROWS ((size_t)16384)

static pf_isa next_tier(pf_isa isa) {
    do {
        isa++;
    } while (pf_isa_name(isa) != NULL && !pf_isa_available(isa));
    return pf_isa_name(isa) != NULL ? isa : PF_ISA_AUTO;
}

#define FOR_EACH_TIER(isa)                                                                         \
    for (pf_isa isa = PF_ISA_SCALAR; (isa) != PF_ISA_AUTO; (isa) = next_tier(isa))

/* D10.2 leaves the disparity alone; with it around, the symbol goes through the vector loop. */
static void check_code(pf_isa isa, uint16_t symbol, bool positive, unsigned long code,
                       bool leaves_positive) {
    uint16_t symbols[100];
    for (size_t i = 0; i < COUNT(symbols); i++) {
        symbols[i] = i == 70 ? symbol : 0x4A;
    }
    pf_edp_encoder encoder;
    assert_ok(pf_edp_encoder_init(&encoder, positive, isa));
    assert_ok(pf_edp_encode(&encoder, symbols, symbols, COUNT(symbols)));
    assert_int_equal(symbols[70], code);
    assert_int_equal(pf_edp_encoder_is_positive(&encoder), leaves_positive);
}

static void all_536_codes(void **state) {
    (void)state;
    char *text = read_whole_file(outside_data("edp/8b10b_table.txt"), NULL);
    size_t count = 0;
    for (char *at = strchr(text, '\n'); at[1] != '\0'; at = strchr(at, '\n'), count++) {
        unsigned long symbol = strtoul(at, &at, 16);
        symbol |= strtoul(at, &at, 10) << 8;
        const bool positive = at[1] == '+';
        const unsigned long code = strtoul(at + 2, &at, 16);
        FOR_EACH_TIER(isa) {
            check_code(isa, (uint16_t)symbol, positive, code, at[12] == '+');
        }
    }
    assert_int_equal(count, 536);
    free(text);
}

static uint16_t *read_column(const char *path, size_t rows, size_t lanes, size_t lane) {
    char *text = read_whole_file(path, NULL);
    uint16_t *words = allocate(2 * rows);
    char *at = text;
    for (size_t i = 0; i < rows * lanes; i++) {
        const unsigned long word = strtoul(at, &at, 16);
        words[i / lanes] = i % lanes == lane ? (uint16_t)word : words[i / lanes];
    }
    free(text);
    return words;
}

static void both_keys(void **state) {
    (void)state;
    for (int assr = 0; assr < 2; assr++) {
        uint16_t *key = read_column(
            outside_data(assr ? "edp/scrambler_key_FFFE.hex" : "edp/scrambler_key_FFFF.hex"), 4096,
            1, 0);
        FOR_EACH_TIER(isa) {
            uint16_t symbols[4096] = {0};
            pf_edp_scrambler scrambler;
            assert_ok(
                pf_edp_scrambler_init(&scrambler, assr ? PF_EDP_SEED_ASSR : PF_EDP_SEED, isa));
            assert_ok(pf_edp_scramble(&scrambler, symbols, symbols, COUNT(symbols)));
            assert_memory_equal(symbols, key, sizeof symbols);
        }
        free(key);
    }
}

static const char *capture(size_t lanes, const char *suffix) {
    char name[96];
    snprintf(name, sizeof name, "edp/hamsternz_%zulane_800x600_24bpp_def.%s", lanes, suffix);
    return outside_data(name);
}

static void check_lane(size_t lanes, size_t lane, pf_isa isa) {
    uint16_t *symbols = read_column(capture(lanes, "plain.head.txt"), HEAD_ROWS, lanes, lane);
    uint16_t *wire = read_column(capture(lanes, "wire.head.txt"), HEAD_ROWS, lanes, lane);
    uint16_t *codes = read_column(capture(lanes, "10b.head.txt"), HEAD_ROWS, lanes, lane);
    pf_edp_scrambler scrambler;
    assert_ok(pf_edp_scrambler_init(&scrambler, PF_EDP_SEED, isa));
    assert_ok(pf_edp_scramble(&scrambler, symbols, symbols, HEAD_ROWS));
    /* The capture starts mid-stream, so a lagging lane opens with what came before. */
    memmove(symbols + 2 * lane, symbols, 2 * (HEAD_ROWS - 2 * lane));
    memcpy(symbols, wire, 4 * lane);
    assert_memory_equal(symbols, wire, 2 * HEAD_ROWS);

    pf_edp_encoder encoder;
    uint16_t first[8];
    assert_ok(pf_edp_encoder_init(&encoder, false, isa));
    assert_ok(pf_edp_encode(&encoder, symbols, first, COUNT(first)));
    const bool starts_positive = memcmp(first, codes, sizeof first) != 0;
    assert_true(lane != 0 || starts_positive == (lanes != 2));
    assert_ok(pf_edp_encoder_init(&encoder, starts_positive, isa));
    assert_ok(pf_edp_encode(&encoder, symbols, symbols, HEAD_ROWS));
    assert_memory_equal(symbols, codes, 2 * HEAD_ROWS);
    free(symbols);
    free(wire);
    free(codes);
}

static void framed_symbols_become_the_wire_and_10_bit_files(void **state) {
    (void)state;
    for (size_t lanes = 1; lanes <= 4; lanes *= 2) {
        for (size_t lane = 0; lane < lanes; lane++) {
            FOR_EACH_TIER(isa) {
                check_lane(lanes, lane, isa);
            }
        }
    }
}

static void our_msa_and_transfer_units_equal_theirs(void **state) {
    (void)state;
    require_program("xz");
    for (size_t lanes = 1; lanes <= 4; lanes *= 2) {
        run_ok("xz -dc '%s' > theirs && packframe --pattern flat:CCCCCC --lanes %zu --link-rate "
               "hbr --bpc 8 --tu 54 "
               "--modeline '40 800 840 968 1056 600 601 605 628 +hsync +vsync' --framing default "
               "--synchronous --nvid 524288 --stage framed -o ours.hex",
               capture(lanes, "plain.txt.xz"), lanes);
        run_ok("msa() { sed -n '/^15C/,/^1FD/{p;/^1FD/q}' $1; }; cmp <(msa theirs) <(msa ours.hex) "
               "&& msa ours.hex | wc -l");
        assert_int_equal(strtoul(last_stdout(), NULL, 10), 3 + 36 / lanes);
        run_ok("units() { sed -n '/^1FB/,/^1BC/{=;p;/^1BC/q}' $1 | paste - - | awk 'NR==1{be=$1} "
               "$2~/^1/{print $1-be, $2}'; }; "
               "test -n \"$(units theirs)\" && cmp <(units theirs) <(units ours.hex)");
    }
}

static void check_picture(size_t lanes, uint32_t height) {
    static const struct {
        uint32_t width, colour;
    } bars[] = {{106, 0xCCCCCC}, {122, 0xCCCC00}, {106, 0x00CCCC}, {106, 0x00CC00},
                {122, 0xCC00CC}, {122, 0xCC0000}, {116, 0x0000CC}};
    assert_contains(last_stderr(), "no whole frame");
    assert_contains(last_stderr(), "framing  default, TU 54");
    struct picture picture;
    assert_true(read_png("out.png", (uint8_t[3]){0}, &picture));
    assert_int_equal(picture.width, 800);
    assert_int_equal(picture.height, height);
    const uint8_t *pixel = picture.pixels;
    for (size_t bar = 0; bar < COUNT(bars) * height; bar++) {
        for (uint32_t x = 0; x < bars[bar % 7].width; x++, pixel += 3) {
            assert_int_equal(pixel[0] << 16 | pixel[1] << 8 | pixel[2],
                             bars[lanes == 1 ? bar % 7 : 0].colour);
        }
    }
    picture_free(&picture);
}

static void every_capture_decodes_to_its_pixels(void **state) {
    (void)state;
    static const char *const heads[] = {"plain.head.txt", "wire.head.txt", "10b.head.txt"};
    require_program("xz");
    for (size_t lanes = 1; lanes <= 4; lanes *= 2) {
        for (size_t i = 0; i < COUNT(heads); i++) {
            run_ok("packframe decode '%s' -o out.png", capture(lanes, heads[i]));
            check_picture(lanes, 2);
        }
        run_ok("xz -dc '%s' | packframe decode - -o out.png", capture(lanes, "plain.txt.xz"));
        assert_contains(last_stderr(), "Mvid/Nvid 77672/524288");
        check_picture(lanes, 598);
    }
    run_ok("xz -dc '%s' > in.raw && packframe decode in.raw --link edp --lanes 1 -o out.png",
           capture(1, "10b.raw.xz"));
    check_picture(1, 598);
}

/* Frees `text`, which has a row of hex words for each symbol time. */
static struct stream stream_of_text(char *text, size_t lanes) {
    struct stream stream = {.bytes = allocate(strlen(text)), .lanes = lanes};
    for (char *at = text; *at != '\0';) {
        if (!isxdigit((unsigned char)*at)) {
            at += *at == '/' ? strcspn(at, "\n") : 1;
            continue;
        }
        const unsigned long word = strtoul(at, &at, 16);
        stream.bytes[stream.size++] = (uint8_t)word;
        stream.bytes[stream.size++] = (uint8_t)(word >> 8);
    }
    free(text);
    return stream;
}

static struct stream read_stream(const char *path, size_t lanes) {
    run_ok("xz -dcf '%s' > stream.txt", path);
    return stream_of_text(read_whole_file("stream.txt", NULL), lanes);
}

static pf_config unknown_link(size_t lanes, pf_edp_stage stage) {
    pf_config config = without_hints(small_edp((uint32_t)lanes));
    config.edp_stage = stage;
    return config;
}

/* Both cores send dummies of 3, and their MSA on the first blank line. */
static void expect_only_notes(const char *path, size_t lanes) {
    const struct stream stream = read_stream(path, lanes);
    const pf_config config = unknown_link(lanes, PF_EDP_STAGE_FRAMED);
    const struct decoded decoded = decode_stream(&config, &stream);
    assert_int_equal(decoded.broken_rules, 0);
    assert_int_equal(decoded.noted_rules, RULE_BIT(PF_RULE_DUMMY) | RULE_BIT(PF_RULE_MSA));
    free(stream.bytes);
}

static void outside_streams_give_only_notes(void **state) {
    (void)state;
    require_program("xz");
    for (size_t lanes = 1; lanes <= 4; lanes *= 2) {
        expect_only_notes(capture(lanes, "plain.txt.xz"), lanes);
    }
    expect_only_notes(outside_data("edp/edanuff_1lane_128x6_24bpp.framed.hex.xz"), 1);
    expect_only_notes(outside_data("edp/edanuff_2lane_128x6_24bpp.framed.hex.xz"), 2);
}

/* A line has 7128 symbols, so each of these holds one BS at most, and no SR. */
static void short_pieces_of_the_10_bit_files_give_their_key(void **state) {
    (void)state;
    require_program("xz");
    for (size_t lanes = 1; lanes <= 4; lanes *= 2) {
        const struct stream coded = read_stream(capture(lanes, "10b.head.txt"), lanes);
        const struct stream plain = read_stream(capture(lanes, "plain.head.txt"), lanes);
        const pf_config coded_link = unknown_link(lanes, PF_EDP_STAGE_10B);
        const pf_config plain_link = unknown_link(lanes, PF_EDP_STAGE_FRAMED);
        const size_t time_size = 2 * lanes;
        const size_t skew = 2 * (lanes - 1);

        size_t with_pixels = 0;
        for (size_t from = 100; from + 4096 < HEAD_ROWS; from += 211) {
            const struct stream piece = {coded.bytes + from * time_size, 4096 * time_size, lanes};
            const struct stream model = {plain.bytes + from * time_size, (4096 - skew) * time_size,
                                         lanes};
            const struct decoded decoded = decode_stream(&coded_link, &piece);
            assert_int_equal(decoded.broken_rules, 0);
            assert_int_equal(decoded.pixel_hash, decode_stream(&plain_link, &model).pixel_hash);
            with_pixels += decoded.widest_row > 0;
        }
        assert_true(with_pixels >= 10);
        free(coded.bytes);
        free(plain.bytes);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(all_536_codes),
        shell_test(both_keys),
        shell_test(framed_symbols_become_the_wire_and_10_bit_files),
        shell_test(our_msa_and_transfer_units_equal_theirs),
        shell_test(every_capture_decodes_to_its_pixels),
        shell_test(outside_streams_give_only_notes),
        shell_test(short_pieces_of_the_10_bit_files_give_their_key),
    };
    return RUN_TESTS(tests);
}
