/* One test bench, as Icarus Verilog and Verilator dump it. */
#include "analyser.h"

/* The transmitter registers its words, and a serializer on a 7x clock sends them. Words and wires
 * are dumped together or alone. */
static const char bench[] =
    "`timescale 1ns / 1ps\n"
    "module serializer(input fast, input load, input [6:0] word, output p, output n);\n"
    "  reg [6:0] shift = 0;\n"
    "  always @(posedge fast) shift <= load ? word : {shift[5:0], 1'b0};\n"
    "  assign p = shift[6];\n"
    "  assign n = !shift[6];\n"
    "endmodule\n"
    "module source(input clk, input rst, output reg [6:0] lane0, lane1, lane2);\n"
    "  reg [7:0] memory[0:3 * `CLOCKS - 1];\n"
    "  reg [15:0] position;\n"
    "  initial $readmemh(\"words.hex\", memory);\n"
    "  always @(posedge clk)\n"
    "    if (rst) {position, lane0, lane1, lane2} <= 0;\n"
    "    else if (position < `CLOCKS) begin\n"
    "      lane0 <= memory[3 * position][6:0];\n"
    "      lane1 <= memory[3 * position + 1][6:0];\n"
    "      lane2 <= memory[3 * position + 2][6:0];\n"
    "      position <= position + 1;\n"
    "    end else $finish;\n"
    "endmodule\n"
    "module tb;\n"
    "  reg clk = 0, clk_7x = 0, sys_clk = 0, rst = 1;\n"
    "  real temperature = 20.5;\n"
    "  wire [6:0] lane0, lane1, lane2;\n"
    "  always #7 clk = !clk;\n"
    "  always #1 clk_7x = !clk_7x;\n"
    "  always #2.5 sys_clk = !sys_clk;\n"
    "  always @(posedge sys_clk) temperature <= temperature + 0.25;\n"
    "  source dut(clk, rst, lane0, lane1, lane2);\n"
    "`ifdef WIRES\n"
    "  reg [2:0] slot = 0;\n"
    "  wire [2:0] lvds_p, lvds_n;\n"
    "  wire lvds_clk_p, lvds_clk_n;\n"
    "  wire load = slot == 5 && !rst;\n"
    "  always @(posedge clk_7x) slot <= slot == 6 ? 0 : slot + 1;\n"
    "  serializer s0(clk_7x, load, lane0, lvds_p[0], lvds_n[0]);\n"
    "  serializer s1(clk_7x, load, lane1, lvds_p[1], lvds_n[1]);\n"
    "  serializer s2(clk_7x, load, lane2, lvds_p[2], lvds_n[2]);\n"
    "  serializer sc(clk_7x, load, 7'b1100011, lvds_clk_p, lvds_clk_n);\n"
    "`endif\n"
    "  initial begin\n"
    "    $dumpfile(\"" SHEET_FILE "\");\n"
    "    $dumpvars(0, tb);\n"
    "    #100 rst = 0;\n"
    "  end\n"
    "endmodule\n";

#define STREAM SMALL_MODELINE " --link lvds --pattern ramp --frames 1"

static struct words prepare(void) {
    write_whole_file("tb.v", bench, strlen(bench));
    run_ok("packframe -q " STREAM " -o words.hex");
    return packed_words(STREAM, PF_LINK_LVDS, 3);
}

/* The last word may or may not be dumped before $finish takes effect. */
static void expect_read(const char *columns, const struct words *words, const char *remark) {
    const struct excerpt excerpt = read_excerpt(with_columns(columns), words, 1);
    assert_true(excerpt.matches);
    assert_false(excerpt.has_guess);
    assert_int_equal(excerpt.clock_khz, 71429);

    run_ok("packframe check " SHEET_FILE " %s%s", columns != NULL ? "--columns " : "",
           columns != NULL ? columns : "");
    assert_contains(last_stderr(), remark);
}

static void expect_wires_and_words(const struct words *words) {
    expect_read(NULL, words, "tb.lvds_p[2] for the serial bits of LVDS lanes 0 to 2");
    expect_read("lvds_p,lvds_clk_p", words, "tb.lvds_clk_p for the clock lane");
    expect_read("tb.lane0,tb.lane1,tb.lane2", words, "on the rising edge of");
}

static void icarus_dumps_read(void **state) {
    (void)state;
    require_program("iverilog");
    struct words words = prepare();

    run_ok("iverilog -DCLOCKS=%zu -o tb tb.v && vvp tb", words.times);
    expect_read(NULL, &words, "on the rising edge of tb.clk");
    run_ok("iverilog -DCLOCKS=%zu -DWIRES -o tb tb.v && vvp tb", words.times);
    expect_wires_and_words(&words);
    free(words.values);
}

static void verilator_dumps_read(void **state) {
    (void)state;
    require_program("verilator");
    struct words words = prepare();

    run_ok("verilator --binary --trace -Wno-fatal -Wno-lint -DCLOCKS=%zu -DWIRES --top-module tb "
           "-MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' tb.v && obj_dir/Vtb",
           words.times);
    expect_wires_and_words(&words);
    free(words.values);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(icarus_dumps_read),
        shell_test(verilator_dumps_read),
    };
    return RUN_TESTS(tests);
}
