/* `info`, its JSON and pack's summary each show every option that changes the wire. */
#include "support/verdicts.h"

static const struct {
    const char *panel, *option, *key, *value;
} options[] = {
    {"b140rtn01", "--swap-links", "link.swap_links", "true"},
    {"b140rtn01", "--mirror", "link.mirror", "true"},
    {"b140rtn01", "--swap-red-blue", "link.swap_red_blue", "true"},
    {"b140rtn01", "--invert-de", "link.invert_de", "true"},
    {"b140rtn01", "--de-only", "link.de_only", "true"},
    {"b140rtn01", "--invert link0_lane2,link1_clock", "link.invert", "\"link0_lane2,link1_clock\""},
    {"b140xtt01", "--framing default", "link.framing", "\"default\""},
    {"b140xtt01", "--assr", "link.assr", "true"},
    {"b140xtt01", "--synchronous", "link.synchronous", "true"},
    {"b140xtt01", "--nvid 1000", "link.nvid", "1000"},
    {"b140xtt01", "--tu 40", "link.tu", "40"},
    {"b140xtt01", "--stage framed", "link.stage", "\"framed\""},
};

#define PACK "packframe --pattern ramp --frames 1 --format raw -o /dev/null "

static void each_option_is_shown_when_it_is_in_force(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(options); i++) {
        const char *panel = options[i].panel;
        const char *option = options[i].option;

        run_ok("packframe info --panel %s %s", panel, option);
        assert_contains(last_stdout(), option);
        run_ok(PACK "--panel %s %s 2>&1 | grep '^options'", panel, option);
        assert_contains(last_stdout(), option);

        run_ok("packframe info --panel %s %s --json", panel, option);
        assert_json(options[i].key, options[i].value);
        run_ok("packframe info --panel %s --json", panel);
        assert_string_not_equal(json_at(options[i].key), options[i].value);
    }
}

static void a_plain_link_lists_none(void **state) {
    (void)state;
    run_ok("packframe info --panel b140rtn01 && " PACK "--panel b140rtn01");
    assert_lacks(last_stdout(), "Options");
    assert_lacks(last_stderr(), "options");
}

static void the_longest_list_is_whole(void **state) {
    (void)state;
    run_ok(
        "packframe info --panel b140rtn01 --mapping vesa-24 --swap-links --mirror --swap-red-blue "
        "--invert-de --de-only --invert 0,1,2,3,clk,1.0,1.1,1.2,1.3,1.clk");
    assert_contains(
        last_stdout(),
        "--swap-links --mirror --swap-red-blue --invert-de --de-only --invert link0_lane0,");
    assert_contains(last_stdout(), ",link1_lane3,link1_clock\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(each_option_is_shown_when_it_is_in_force),
        shell_test(a_plain_link_lists_none),
        shell_test(the_longest_list_is_whole),
    };
    return RUN_TESTS(tests);
}
