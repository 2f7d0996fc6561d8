/* Regrouped hex in Icarus Verilog: $readmemh loads it, and a serialiser gives the wire's bits. */
#include "tool/word_model.h"

#define LVDS "--link lvds --mapping jeida-18"
#define TWO_LANES "--lanes 2 --link-rate rbr"

static void simulate(const char *mode, const char *link, struct model model) {
    char options[128];
    snprintf(options, sizeof options, "%s %s", link, model_options(&model));
    tool_ok("pack in.png %s %s --frames 1 -o own.raw", mode, link);
    tool_ok("pack in.png %s %s --frames 1 -o words.hex", mode, options);
    run_ok("iverilog -Pserdes_bench.{LANES=%u,BITS=%u,MSB_FIRST=%d,WORDS=$(wc -l <words.hex)} "
           "\"$SOURCE\"/docs/examples/serdes_bench.v && vvp a.out",
           model.lanes + model.clock_lane, model.bits, model.msb_first);
    assert_lacks(last_stdout(), "WARNING");

    /* The wires carry the model's bits, and then only the padding. */
    const unsigned bits = model.bits;
    model.bits = 1;
    write_model_files(&model, "own.raw");
    run_ok("cmp -n $(wc -c <model.hex) model.hex wires.hex && "
           "! tail -c +$(($(wc -c <model.hex) + 1)) wires.hex | grep 1");

    if (bits > 1) {
        assert_contains(tool_ok("check words.vcd %s --against in.png --strict --json", options),
                        COMPARED_A_FRAME);
    }
}

static void every_width_loads_and_serialises(void **state) {
    (void)state;
    require_program("iverilog");
    make_picture();
    for (size_t i = 0; i < COUNT(model_widths); i++) {
        const unsigned bits = model_widths[i];
        const bool msb_first = i % 4 >= 2;
        if (i % 2 == 0) {
            simulate(LVDS_MODE, LVDS, (struct model){MODEL_LVDS, 1, 3, bits, msb_first, bits < 64});
        } else {
            simulate(EDP_MODE, TWO_LANES,
                     (struct model){MODEL_CODES, 1, 2, bits, msb_first, false});
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(every_width_loads_and_serialises),
    };
    return RUN_TESTS(tests);
}
