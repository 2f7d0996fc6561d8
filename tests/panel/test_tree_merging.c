/* Device trees as dtc would put them together, and the conditions that cpp would settle. */
#include "panel/whole_trees.h"

static void whole_trees_are_merged(void **state) {
    (void)state;
    expect_readings(whole_trees, COUNT(whole_trees));
}

static void each_mode_keeps_its_link_and_label(void **state) {
    (void)state;
    write_tree(ROOT(LCD SPARE) "&lcd { " DISABLED "data-mirror; };");
    assert_string_equal(tree_reading("tree --mode 1"), "640 800 vesa-24 mirror");
    assert_json("modes.0.label", "\"spare/panel-timing\"");
    assert_json("modes.1.label", "\"panel/panel-timing (disabled)\"");
    assert_contains(last_stderr(), "in a disabled node");
}

static void labels_that_are_defined_elsewhere(void **state) {
    (void)state;
    static const struct tree_case cases[] = {
        {"&p { " TIMING(800) "}; &q { " JEIDA "}; &p { " VESA "};", "800 vesa-24", NULL},
        {"&lcd { " JEIDA "}; " LCD, "800 jeida-24", NULL},
        {"&{/soc/p} { " TIMING(800) "}; / { soc { p { " VESA "}; }; };", "800 vesa-24", NULL},
        {"/delete-node/ &gone; " LCD, "800 vesa-24", NULL},
        {"display-timings { native-mode = <&c>; " TWO_TIMINGS "};", "640 800",
         "native-mode points to none"},
        {"#include \"soc.dtsi\"\n" LCD, "800 vesa-24", "such as soc.dtsi are not read"},
        {LCD "\n/include/ \"late.dtsi\"", "800 vesa-24", "warning: tree: line 2: late.dtsi"},
    };
    expect_readings(cases, COUNT(cases));

    write_tree("#include <dt-bindings/gpio/gpio.h>\n" LCD);
    tree_reading("tree");
    assert_lacks(last_stderr(), "gpio.h");
}

#define EITHER(condition)                                                                          \
    "t {\n" condition "\nhactive = <800>;\n#else\nhactive = <640>;\n#endif\n" OTHER_FIGURES "};\n"

static void conditions_that_the_file_settles(void **state) {
    (void)state;
    static const struct tree_case cases[] = {
        {EITHER("#if 1"), "800", NULL},
        {EITHER("#if 0"), "640", NULL},
        {EITHER("  #  if(0) /* off */"), "640", NULL},
        {EITHER("#if 0\n#elif 2 > \\\n 1"), "800", NULL},
        {EITHER("#if 1\nhactive = <320>;\n#elif 1"), "320", NULL},
        {EITHER("#if 0\n#if 1\n#else\n#endif"), "640", NULL},
        {EITHER("#if 0 && defined(ELSEWHERE)"), "640", NULL},
        {EITHER("#if ELSEWHERE || 1"), "800", NULL},
        {EITHER("#define WIDE\n#ifdef WIDE"), "800", NULL},
        {EITHER("#define WIDE\n#undef WIDE\n#if defined WIDE || WIDE"), "640", NULL},
        {EITHER("#define SIZE 7\n#define TEN 10\n#if SIZE == TEN"), "640", NULL},
        {EITHER("#define ON\n#if 0\n#undef ON\n#endif\n#ifndef ON"), "640", NULL},
        {EITHER("/*\n#if 0\n*/\n#if 1"), "800", NULL},
        {"#ifndef GUARD\n#define GUARD\n" LCD "\n#endif\n", "800 vesa-24", NULL},
        {"#define HALF 400\n#define W (2 * HALF)\n#define MAP \"vesa-24\"\n"
         "p { #size-cells = <0>; data-mapping = MAP; " TIMING(W) "};",
         "800 vesa-24", NULL},
    };
    expect_readings(cases, COUNT(cases));
}

static void conditions_that_it_does_not(void **state) {
    (void)state;
    static const struct tree_case harmless[] = {
        {LCD "\n#ifdef SOUND\ncodec { };\n#endif\n", "800 vesa-24", NULL},
        {LCD "\n#ifdef MORE\n" SPARE "\n#endif\n", "800 640 vesa-24", NULL},
    };
    expect_readings(harmless, COUNT(harmless));
    expect_refusal(1, "\"#ifdef MORE\"", "packframe info --dts tree --mode 1");

    static const struct tree_case refused[] = {
        {EITHER("#ifdef WIDE"), "line 2: the panel depends on \"#ifdef WIDE\"", NULL},
        {EITHER("#ifndef WIDE"), "through cpp", NULL},
        {EITHER("#if SIZE == 10"), "\"#if SIZE == 10\"", NULL},
        {EITHER("#if -1 < 0"), "\"#if -1 < 0\"", NULL},
        {EITHER("#ifdef A\n#endif\n#if defined(B) && !defined(A)"), "defined(B)", NULL},
        {EITHER(""), "\"#else\"", NULL},
        {LCD "\n12 #if 0\n", "in the middle of line 2", NULL},
        {"#ifdef A\n" LCD "\n#endif\n", "\"#ifdef A\"", NULL},
        {LCD SPARE "\n#ifdef A\n/delete-node/ &lcd;\n#endif\n", "\"#ifdef A\"", NULL},
        {LCD "\n#ifdef A\n&lcd { data-mirror; };\n#endif\n", "\"#ifdef A\"", NULL},
        {"#ifndef W\n#define W 800\n#endif\n" TIMING(W), "\"#ifndef W\"", NULL},
    };
    expect_refusals(refused, COUNT(refused));
}

static void many_conditions(void **state) {
    (void)state;
    write_tree(LCD "\n");
    run_ok("printf '#ifdef C%%s\\nx { };\\n#endif\\n' {1..20} >> tree");
    assert_string_equal(tree_reading("tree"), "800 vesa-24");
    assert_contains(last_stderr(), "20 #if or #ifdef conditions");

    run_ok("printf '#ifdef LAST\\n&lcd { data-mirror; };\\n#endif\\n' >> tree");
    expect_refusal(1, "one of many #if", "packframe info --dts tree");
}

static void values_that_cannot_be_worked_out(void **state) {
    (void)state;
    static const struct tree_case refused[] = {
        {TIMING(WIDTH), "hactive uses the macro WIDTH; run the file through cpp", NULL},
        {"#define TWICE(x) (2 * x)\n" TIMING(TWICE(400)), "the macro TWICE", NULL},
        {"#define W W\n" TIMING(W), "the macro W", NULL},
        {"p { status = STATE; " TIMING(800) "};", "status uses the macro STATE", NULL},
        {"p { status = \"disabled\"\n" TIMING(800) "};", "status lacks its ';'", NULL},
        {TIMING((1 / 0)), "divides by zero", NULL},
        {TIMING(0800), "malformed number", NULL},
        {TIMING(0x100000320), "too large", NULL},
        {TIMING(400 + 400), "sums in parentheses", NULL},
        {TIMING(&label), "must be <number>", NULL},

        /* Another timing does not stand in for the native one. */
        {"d { native-mode = <&b>; a { " FIGURES(640) "}; b: b { " FIGURES(W) "}; };", "macro W",
         NULL},
    };
    expect_refusals(refused, COUNT(refused));
    assert_string_equal(tree_reading("tree --mode 1"), "0 640");

    write_tree("p { gpios = <&gpio PIN(1, 2) (A | B)>; " TIMING(800) "};");
    assert_string_equal(tree_reading("tree"), "800");
}

static void limits(void **state) {
    (void)state;
    expect_refusal(1, "limit of 256 timings",
                   "printf 't%%s { hactive = <1>; };' {0..256} | packframe info --dts -");
    expect_refusal(1, "nests too deep",
                   "(printf 'hactive = <'; printf '(%%.0s' {1..9999}) | packframe info --dts -");
    expect_refusal(1, "expand too far",
                   "(for i in {1..60}; do echo \"#define M$i M$((i+1)) M$((i+1))\"; done; "
                   "echo 'hactive = <M1>;') | packframe info --dts -");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(whole_trees_are_merged),
        shell_test(each_mode_keeps_its_link_and_label),
        shell_test(labels_that_are_defined_elsewhere),
        shell_test(conditions_that_the_file_settles),
        shell_test(conditions_that_it_does_not),
        shell_test(many_conditions),
        shell_test(values_that_cannot_be_worked_out),
        shell_test(limits),
    };
    return RUN_TESTS(tests);
}
