/* What a waveform's signals hold, against the picture. This needs no GTKWave. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

/* Of SMALL_EDP. Its first active line is raster line 5. */
enum {
    WIDTH = 96,
    LANES = 2,
    LANE_PIXELS = WIDTH / LANES,
    LANE_BYTES = LANE_PIXELS * 18 / 8,
    MAX_SAMPLES = 2048
};

struct samples {
    uint32_t values[MAX_SAMPLES];
    size_t count;
};

/* A bus of out.vcd, once per symbol: when symbol_clock falls. */
static void sample_bus(unsigned lane, const char *bus, struct samples *samples) {
    run_ok("awk -v name=lane%u_%s '$5 == name {bus = $4} $5 == \"symbol_clock\" {clock = $4} "
           "/^b/ && $2 == bus {value = substr($1, 2)} $0 == \"0\" clock {print value}' out.vcd",
           lane, bus);

    samples->count = 0;
    for (const char *line = last_stdout(); *line != '\0'; line = strchr(line, '\n') + 1) {
        assert_true(samples->count < MAX_SAMPLES);
        samples->values[samples->count++] = (uint32_t)strtoul(line, NULL, 2);
    }
}

/* Colour 0, 1, 2... of a lane's share of the top row, truncated to six bits. */
static uint32_t lane_colour(const struct picture *picture, unsigned lane, size_t index) {
    const size_t x = index / 3 * LANES + lane;
    return picture->pixels[3 * x + index % 3] >> 2;
}

/* Those colours follow each other with the highest bit first. */
static uint32_t lane_byte(const struct picture *picture, unsigned lane, size_t index) {
    uint32_t byte = 0;
    for (size_t bit = 8 * index; bit < 8 * index + 8; bit++) {
        byte = byte << 1 | (lane_colour(picture, lane, bit / 6) >> (5 - bit % 6) & 1);
    }
    return byte;
}

static void assert_lane_shows(const struct picture *picture, unsigned lane) {
    static struct samples symbols;
    static struct samples colours[3];
    sample_bus(lane, "symbol", &symbols);
    sample_bus(lane, "r", &colours[0]);
    sample_bus(lane, "g", &colours[1]);
    sample_bus(lane, "b", &colours[2]);

    size_t bytes = 0;
    bool carries_pixels = false;
    for (size_t time = 0; time < symbols.count && bytes < LANE_BYTES; time++) {
        const uint32_t symbol = symbols.values[time];
        if (symbol >= PF_EDP_K) {
            carries_pixels = symbol == PF_EDP_BE || symbol == PF_EDP_FE;
            continue;
        }
        if (!carries_pixels) {
            continue;
        }

        assert_int_equal(symbol, lane_byte(picture, lane, bytes));
        bytes++;

        const size_t whole_pixels = 8 * bytes / 18;
        for (size_t colour = 0; colour < 3 && whole_pixels > 0; colour++) {
            assert_int_equal(colours[colour].values[time],
                             lane_colour(picture, lane, 3 * (whole_pixels - 1) + colour));
        }
    }
    assert_int_equal(bytes, LANE_BYTES);
}

static void symbols_and_colours_are_the_pictures_with_either_seed(void **state) {
    (void)state;
    write_noise_png("in.png", WIDTH, 12, 1);
    struct picture picture = load_png("in.png");

    static const char *const options[] = {"", "--assr", "--assr --training"};
    for (size_t i = 0; i < COUNT(options); i++) {
        run_ok("packframe in.png " SMALL_EDP " %s --dither truncate --lines 5-6 -o out.vcd && "
               "cp out.vcd %zu.vcd",
               options[i], i);
        for (unsigned lane = 0; lane < LANES; lane++) {
            assert_lane_shows(&picture, lane);
        }
    }
    expect_exit(1, "cmp 0.vcd 1.vcd"); /* the wires do differ */
    picture_free(&picture);
}

static void only_lines_that_are_there_are_reported(void **state) {
    (void)state;
    static const char *const links[] = {SMALL_LVDS, SMALL_EDP};
    for (size_t i = 0; i < COUNT(links); i++) {
        run_ok("packframe --pattern bars %s --frames 1 --lines 0-500 -o long.vcd", links[i]);
        assert_contains(last_stderr(), "warning: the stream ends after 1 frame");
        assert_contains(last_stderr(), "lines 0 to 18,");

        run_ok("packframe --pattern bars %s --frames 1 --lines 0-18 -o all.vcd && "
               "cmp all.vcd long.vcd",
               links[i]);
        assert_null(strstr(last_stderr(), "the stream ends"));
    }

    run_ok("head -c $((2 * 96 * 12 * 3)) /dev/zero > two && "
           "packframe two --input rgb24 " SMALL_LVDS " --lines 30-500 -o out.vcd");
    assert_contains(last_stderr(), "lines 30 to 37,");
    expect_refusal(1, "the video ends with line 37",
                   "packframe two --input rgb24 " SMALL_LVDS " --lines 38 -o none.vcd");
    run_ok("test ! -e none.vcd");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(symbols_and_colours_are_the_pictures_with_either_seed),
        shell_test(only_lines_that_are_there_are_reported),
    };
    return RUN_TESTS(tests);
}
