/* --wires-only, as sigrok reads it with no options. */
#include "support/pictures.h"
#include "support/shell.h"
#include "support/streams.h"

struct wiring {
    const char *options;
    unsigned lanes, word_bits, megabits_per_second;
    unsigned clocks_per_line;
    const char *first_wire, *last_wire;
};

/* Takes the sample in the middle of each bit from sigrok's CSV, and prints the words as pack's hex
 * does. Seven-bit words are sent highest bit first, and ten-bit words lowest first. */
static const char deserialiser[] =
    "/^META samplerate/ { split($0, meta, \" \"); samples_per_bit = meta[3] / (rate * 1e6) }\n"
    "/^[01],/ && sample++ == int((bit + 0.5) * samples_per_bit) {\n"
    "    slot = bit++ % bits\n"
    "    for (lane = 1; lane <= lanes; lane++) {\n"
    "        word[lane] += $lane * 2 ^ (bits == 7 ? 6 - slot : slot)\n"
    "        if (slot == bits - 1) {\n"
    "            printf bits == 7 ? \"%02X\" : \"%03X\", word[lane]\n"
    "            printf lane < lanes ? \" \" : \"\\n\"\n"
    "            word[lane] = 0\n"
    "        }\n"
    "    }\n"
    "}\n";

static void check_samples(const struct wiring *wiring) {
    run_ok("packframe in.png %s --frames 1 -o stream.hex", wiring->options);
    run_ok("packframe in.png %s --lines 5-6 --wires-only -o wires.vcd", wiring->options);

    run_ok("sigrok-cli -i wires.vcd --show");
    assert_contains(last_stdout(), wiring->first_wire);
    assert_contains(last_stdout(), wiring->last_wire);

    run_ok("sigrok-cli -i wires.vcd -O csv | awk -F, -v lanes=%u -v bits=%u -v rate=%u "
           "-f deserialise.awk > read.hex",
           wiring->lanes, wiring->word_bits, wiring->megabits_per_second);
    run_ok("sed -n %u,%up stream.hex | cmp - read.hex", 5 * wiring->clocks_per_line + 1,
           7 * wiring->clocks_per_line);
}

static void sigrok_reads_the_streams_bits(void **state) {
    (void)state;
    require_program("sigrok-cli");
    write_noise_png("in.png", 96, 12, 1);
    write_whole_file("deserialise.awk", deserialiser, strlen(deserialiser));

    /* A line is 160 pixels at 50 MHz. */
    static const struct wiring wirings[] = {
        {SMALL_LVDS, 6, 7, 175, 80, "Channels: 8\n- link0_lane0:", "- link1_clock:"},
        {SMALL_24, 4, 7, 350, 160, "Channels: 5\n- link0_lane0:", "- link0_clock:"},
        {SMALL_EDP, 2, 10, 2700, 864, "Channels: 3\n- lane0:", "- symbol_clock:"},
        {SMALL_MODELINE " --lanes 4 --link-rate hbr2", 4, 10, 5400, 1728,
         "Channels: 5\n- lane0:", "- symbol_clock:"},
    };
    for (size_t i = 0; i < COUNT(wirings); i++) {
        check_samples(&wirings[i]);
    }
}

static void a_panels_waveform_expands_to_few_samples(void **state) {
    (void)state;
    require_program("sigrok-cli");

    /* Three lines of 1940 pixels at 107.8 MHz last 53.9889 us. */
    run_ok("packframe --pattern bars --panel b140rtn01 --wires-only -o wires.vcd && "
           "sigrok-cli -i wires.vcd --show");
    assert_contains(last_stdout(), "Samplerate: 10000000000\n");
    assert_contains(last_stdout(), "sample count: 53988");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(sigrok_reads_the_streams_bits),
        shell_test(a_panels_waveform_expands_to_few_samples),
    };
    return RUN_TESTS(tests);
}
