/* Device trees as they arrive in mail, patches and forum posts. */
#include "description/device_tree.h"
#include "panel/trees.h"

#define PANEL "panel {\n\t" VESA "\n\t" TIMING(800) "\n};\n"

static void missing_braces(void **state) {
    (void)state;
    static const struct tree_case cases[] = {
        {"panel { " VESA "t { " FIGURES(800), "800 vesa-24", "part of the timing may be missing"},
        {VESA TIMING(800) "}; };", "800 vesa-24", NULL},
        {FIGURES(800) "}; ports { port@0 { dual-lvds-even-pixels; }; }; };",
         "800 lvds-dual swap_links", NULL},
        {JEIDA "}; panel { " TIMING(800) "};", "800", NULL},
        {"lcd: panel { " TIMING(800) "&lcd { " VESA "};", "800 vesa-24", NULL},
        {"panel { ; " VESA ";; " TIMING(800) "; }; ;", "800 vesa-24", NULL},
        {"panel { " VESA "t { " FIGURES(800) "} }", "800 vesa-24", NULL},

        /* A panel that seems to hold another lends it nothing. */
        {"a { " JEIDA TIMING(640) "b { " TIMING(800) "}; }; &{/x} { };", "640 800 jeida-24", NULL},
    };
    expect_readings(cases, COUNT(cases));
    assert_string_equal(tree_reading("tree --mode 1"), "640 800");
}

static void gaps(void **state) {
    (void)state;
    static const char *const marks[] = {"...",   "[...]",  "(...)", "<snip>",    "[snip]",
                                        ". . .", "......", "…",     "/* ... */", "...;"};
    for (size_t i = 0; i < COUNT(marks); i++) {
        run_ok("printf '%%s\\n' '%s' 'panel {' '%s' '" VESA "' '%s' '" TIMING(800) "' > tree",
               marks[i], marks[i], marks[i]);
        assert_string_equal(tree_reading("tree"), "800 vesa-24");
        assert_lacks(last_stderr(), "passed over");
    }

    /* The gap hides the end of the first node, as the indentation shows. */
    write_tree("/ {\n\tother {\n\t\t" DISABLED JEIDA "\n\t\t...\n\tpanel {\n\t\t" TIMING(800));
    assert_string_equal(tree_reading("tree"), "800");
    assert_json("modes.0.label", "\"panel/panel-timing\"");
}

static void surroundings(void **state) {
    (void)state;
    static const struct tree_case cases[] = {
        {"Hi, my 7\" panel isn't working (see dts/*.dts):\n" PANEL "Any ideas? Thanks",
         "800 vesa-24", NULL},
        {"I set hactive = <640>; and x = y\n" PANEL "but not data-mirror; see http://a.example",
         "800 vesa-24", NULL},
        {"```dts\npanel { " VESA TIMING(800) "\n```\nI also tried data-mirror; in vain",
         "800 vesa-24", NULL},
        {"Someone wrote:\n> > panel {\n> > " VESA "\n> >\n>> " TIMING(800) "\n", "800 vesa-24",
         NULL},
        {"- a list\n- of things; really\n+ and more\n" PANEL, "800 vesa-24", NULL},
        {"/*\n - hactive = <1>;\n*/\npins = <\n1\n>;\n" PANEL, "800 vesa-24", NULL},
        {"my timing is " FIGURES(800), "800", NULL},
        {"10 panel {\n11 " VESA "\n12 " TIMING(800) "\n13 };", "800 vesa-24", NULL},
        {"panel {\nCOMMON_PROPERTIES\n" TIMING(800) "};", "800", "line 2 has text"},
        {PANEL "panel { " TIMING(640) "};", "800 640 vesa-24", "read apart"},
        {"p { " TIMING(640) TIMING(800) "};", "800", "the two are merged"},
        {FIGURES(640) FIGURES(800), "800", "hactive is given twice"},
    };
    expect_readings(cases, COUNT(cases));
}

#define CHANGE " panel {\n-\t" JEIDA "\n-\tdata-mirror;\n+\t" VESA "\n \t" TIMING(800) "\n };\n"
#define HUNK "@@ -10,5 +10,4 @@ / {\n"
#define FILE_HEADER(name) "diff --git a/" name " b/" name "\n--- a/" name "\n+++ b/" name "\n"
#define MAIL "From 1234 Mon Sep 17 00:00:00 2001\nSubject: [PATCH] Fix\n\nIt had\n" TIMING(320) "\n"

static void patches(void **state) {
    (void)state;
    static const struct tree_case cases[] = {
        {CHANGE, "800 vesa-24", "read as a patch"},
        {HUNK CHANGE, "800 vesa-24", NULL},
        {MAIL "---\n a.dts | 3 +--\n" FILE_HEADER("a.dts") HUNK CHANGE "-- \n2.39.5\n",
         "800 vesa-24", NULL},
        {FILE_HEADER("a.yaml") HUNK "+" TIMING(320) "\n" FILE_HEADER("a.dts") HUNK CHANGE,
         "800 vesa-24", NULL},
        {HUNK "+panel {\n+" TIMING(800) "\n-" TIMING(640) "\n\\ No newline at end of file", "800",
         NULL},
        {CHANGE HUNK " other { };\n", "800 vesa-24", NULL},

        /* Only labels and paths join hunks, and nothing joins files. */
        {HUNK " a {\n+" JEIDA "\n" HUNK "+" TIMING(800) "\n", "800", "2 hunks"},
        {HUNK "+lcd: a {\n+" TIMING(800) "\n" HUNK " &lcd {\n+" VESA "\n", "800 vesa-24", NULL},
        {FILE_HEADER("a.dts") HUNK "+&lcd { " TIMING(800) "};\n" FILE_HEADER("b.dts") HUNK
         "+&lcd { " VESA TIMING(640) "};\n",
         "800 640", "changes 2 files"},
    };
    expect_readings(cases, COUNT(cases));

    static const char *const filters[] = {"sed 's/^/> /'", "sed 's/^/    /'", "sed 's/^ //'",
                                          "sed '1s/^/```diff\\n/; $a```'", "sed 's/$/\\r/'"};
    write_tree(HUNK CHANGE);
    for (size_t i = 0; i < COUNT(filters); i++) {
        run_ok("%s tree > filtered", filters[i]);
        assert_string_equal(tree_reading("filtered"), "800 vesa-24");
    }

    static const struct tree_case refused[] = {
        {HUNK " t {\n+hactive = <800>;\n" HUNK "+" OTHER_FIGURES "\n", "only part of a file", NULL},
        {HUNK "-" TIMING(800) "\n", "as its patch leaves it, has no panel-timing", NULL},
        {HUNK "+hsync-len = <8>;\n", "lacks hactive", NULL},
    };
    expect_refusals(refused, COUNT(refused));

    write_tree(PANEL);
    run_ok("sed s/800/640/ tree | diff -c - tree > context || true");
    expect_refusal(1, "make it with diff -u", "packframe info --dts context");
}

static void recognition(void **state) {
    (void)state;
    assert_true(looks_like_device_tree(PANEL));
    assert_true(looks_like_device_tree(HUNK "+hactive=<800>;"));
    assert_true(looks_like_device_tree("&lcd { compatible = \"maker,model\"; };"));
    assert_false(looks_like_device_tree("struct id id = { .compatible = \"maker,model\" };"));
    assert_false(looks_like_device_tree("t = { .hactive = { 800, 800, 800 }, };"));
    assert_false(looks_like_device_tree("Modeline \"panel-timing\" 71 1 2 3 4 5 6 7 8"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(missing_braces),    shell_test(gaps),
        shell_test(surroundings),      shell_test(patches),
        cmocka_unit_test(recognition),
    };
    return RUN_TESTS(tests);
}
