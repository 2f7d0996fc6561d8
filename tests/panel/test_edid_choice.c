/* Several EDIDs in one paste, their connectors, and --connector. */
#include "edid_pastes.h"

static void expect_listing(const char *commands, const char *listing) {
    paste(commands);
    run_ok(READ_PASTE);
    assert_contains(last_stderr(), listing);
}

static void each_program_names_its_connectors(void **state) {
    (void)state;
    /* A layout of edid_pastes.sh, and what it makes of DP-2 and eDP-1. */
    static const char *const programs[][3] = {
        {"xrandr", "DP-2", "eDP-1"},
        {"modetest", "DP-2", "eDP-1"},
        {"drm_info", "DP", "eDP"},
        {"xorg", "DP-2", "eDP-1"},
        {"nvidia", "DP-2", "eDP-1"},
        {"kernel", "DP-2", "eDP-1"},
        {"ddcutil", "DP-2", "eDP-1"},
        {"json", "DP-2", "eDP-1"},
        {"autorandr", "DP-2", "eDP-1"},
        {"probe", "card0-DP-2", "card0-eDP-1"},
        {"numbered", "card0-DP-2", "card0-eDP-1"},
        {"base64", "card0-DP-2", "card0-eDP-1"},
        {"unwrapped", "card0-DP-2", "card0-eDP-1"},
        {"binary", "card0-DP-2", "card0-eDP-1"},
    };
    for (size_t i = 0; i < COUNT(programs); i++) {
        const char *const *program = programs[i];
        run_ok(
            PASTES
            "p=%s_output; { $p DP-1; $p DP-2 wall; $p HDMI-A-1; $p eDP-1 lid; $p VGA-1; } > paste",
            program[0]);

        char text[160];
        snprintf(text, sizeof text,
                 "holds 2 EDIDs: 1 on %s (WALL, 800x600), 2 on %s (LID, 1280x800). The first is "
                 "taken; choose with --connector",
                 program[1], program[2]);
        expect_mode("--mode 1", EXTENSION_MODE);
        assert_contains(last_stderr(), text);

        snprintf(text, sizeof text, "--connector %s", program[2]);
        expect_mode(text, LID_MODE);
        assert_null(strstr(last_stderr(), "warning: paste"));
    }
}

static void edids_without_names_are_chosen_by_number(void **state) {
    (void)state;
    static const char *const commands[] = {
        "cat desk lid wall",
        "cat desk lid wall | base64",
        "cat desk lid wall | plain -w30",
        "cat desk lid wall | plain -w999",
        "cat desk lid wall | od -Ax -tx1z",
        "cat desk lid wall | od -x",
        "spaced desk; base64 lid; kernel_log wall",
        "for f in desk lid wall; do base64 $f | tr -d =; done",
        "for f in desk lid wall; do echo \" | \\\"IODisplayEDID\\\" = <$(plain -w999 $f)>\"; done",
        ("for f in desk lid wall; do echo '[HKEY_LOCAL_MACHINE\\DISPLAY\\ZZZ0001]'; spaced -w25 $f "
         "| "
         "tr ' ' , | sed '1s/^/\"EDID\"=hex:/; $!s/$/,\\\\/'; done | iconv -t UTF-16"),

        /* The next EDID is not the extension that the first announces. */
        "head -c 128 desk; cat lid wall",
        "head -c 128 desk | cat - lid wall | plain -w30",
        "spaced -N128 desk; numbered lid; spaced wall",
        "head -c 200 desk; cat lid wall",
    };
    for (size_t i = 0; i < COUNT(commands); i++) {
        paste(commands[i]);
        expect_mode("", DESK_MODE);
        assert_contains(last_stderr(), "holds 3 EDIDs");
        expect_mode("--connector 2", LID_MODE);
        expect_mode("--connector 3 --mode 1", EXTENSION_MODE);
        assert_contains(last_stderr(), "(WALL, 800x600)");
    }
}

static void a_name_that_may_be_anothers_is_not_given(void **state) {
    (void)state;
    static const char *const openings[] = {
        "xrandr_output eDP-1",
        "xrandr_output eDP-1; echo EDID:",
        "modetest_output eDP-1",
        "xorg_output eDP-1",
        "printf 'EDID for output eDP-1\\nProbing\\nEDID (in hex):\\n' | prefix '(II) x(0): '",
        "kernel_output eDP-1",
        "echo eDP-1 connected; echo default connected; echo EDID:",
        "echo DP-1 connected; echo eDP-1 connected",
        "echo eDP-1 connected; echo '  1280x800 60.00*+'; echo And my TV; echo EDID:",
        "echo /sys/class/drm/card0-eDP-1/edid; echo '$ od saved.bin'",
        "echo /sys/class/drm/card0-eDP-1/edid; echo 'That is empty. From Windows:'",
        "echo 'me@host:/sys/class/drm/card0-eDP-1$ od ~/saved.bin'",
        "echo '$ cat /sys/class/drm/card0-{DP-1,eDP-1}/edid'",
        "echo 'eDP-1 works, but this is the EDID of my monitor:'",
        "echo 'No EDID for eDP-1'",
    };
    for (size_t i = 0; i < COUNT(openings); i++) {
        run_ok(PASTES "{ %s; plain desk; xrandr_output DP-3 lid; } > paste", openings[i]);
        expect_refusal(1, "it holds 2 EDIDs: 1 at line", READ_PASTE "--connector eDP-1");
    }

    /* A list of files and then their contents; names that follow their dumps. */
    expect_listing("echo card0-DP-1/edid; echo card0-eDP-1/edid; plain desk; plain lid",
                   "1 at line 3 (DESK, 1920x1080), 2 at line 19 (LID");
    expect_listing("plain desk; echo DP-1; plain lid; echo eDP-1",
                   "1 at line 1 (DESK, 1920x1080), 2 at line 18 (LID");
}

static void names_match_with_or_without_their_card(void **state) {
    (void)state;
    paste("base64_output DP-1 desk; xrandr_output eDP1 lid; xrandr_output DP-1-1 wall");
    expect_mode("--connector DP-1", DESK_MODE);
    expect_mode("--connector card0-dp-1", DESK_MODE);
    expect_mode("--connector card0-eDP-1", LID_MODE);
    expect_mode("--connector DP-1-1", WALL_MODE);

    static const char *const unknown[] = {"card1-DP-1", "DP-11", "DP", "0", "4"};
    for (size_t i = 0; i < COUNT(unknown); i++) {
        expect_refusal(1, "it holds 3 EDIDs: 1 on card0-DP-1 (DESK, 1920x1080), 2 on eDP1 (LID",
                       READ_PASTE "--connector %s", unknown[i]);
    }

    paste("base64_output DP-1 desk; base64_output DP-1 wall | sed s/card0/card1/");
    expect_refusal(1, "has 2 EDIDs on 'DP-1'; choose by number", READ_PASTE "--connector DP-1");
    expect_mode("--connector card1-DP-1", WALL_MODE);
}

static void the_same_edid_twice_is_one(void **state) {
    (void)state;
    paste("xrandr_output HDMI-1 desk; base64 desk; probe_output HDMI-A-1 desk");
    expect_mode("", DESK_MODE);
    assert_null(strstr(last_stderr(), "EDIDs"));
    expect_mode("--connector HDMI-1", DESK_MODE);
    expect_mode("--connector HDMI-A-1", DESK_MODE);

    expect_refusal(1, "it holds 1 EDID: 1 on HDMI-1 and card0-HDMI-A-1 (DESK",
                   READ_PASTE "--connector eDP-1");
    paste("cat desk desk");
    expect_mode("--connector 1", DESK_MODE);
    expect_refusal(1, "it holds 1 EDID: 1 (DESK", READ_PASTE "--connector eDP-1");
}

static void only_the_chosen_edid_must_be_sound(void **state) {
    (void)state;
    static const char *const damages[][2] = {
        {"sed '5s/0104/0103/'", "usually means a bad read"},
        {"sed '7,19d'", "breaks off after 48 bytes"},
        {"sed '7,$d'", "breaks off after 48 bytes"},
    };
    for (size_t i = 0; i < COUNT(damages); i++) {
        run_ok(PASTES "xrandr_output DP-1 desk | %s > bad; xrandr_output eDP-1 lid > good",
               damages[i][0]);
        paste("cat good bad");
        expect_mode("", LID_MODE);
        assert_contains(last_stderr(), "2 on DP-1 (damaged)");

        paste("cat bad good");
        expect_mode("--connector eDP-1", LID_MODE);
        expect_refusal(1, damages[i][1], READ_PASTE);
        assert_contains(last_stderr(), "2 on eDP-1 (LID");
    }

    paste("head -c 70 desk; cat lid");
    expect_mode("--connector 2", LID_MODE);
}

static void a_panels_connector_states_the_link(void **state) {
    (void)state;
    paste("xrandr_output eDP-1 lid");
    run_ok("packframe info --edid paste");
    assert_contains(last_stdout(), "eDP, ");
    assert_contains(last_stderr(), "its connector, eDP-1, is eDP");

    run_ok(
        "mkdir card1-eDP-2 && cp lid card1-eDP-2/edid && packframe info --edid card1-eDP-2/edid");
    assert_contains(last_stdout(), "eDP, ");

    /* At 300 MHz, eDP would be assumed. */
    paste("base_block 0100 90 307500a0502017303020360000000000001c LID 00 > fast; xorg_output "
          "LVDS1 fast");
    run_ok("packframe info --edid paste --export c");
    assert_contains(last_stdout(), "PF_LINK_LVDS_DUAL");
    assert_contains(last_stderr(), "its connector, LVDS1, is LVDS");

    /* The EDID's own word comes first, and DP-1 is no panel's connector. */
    paste("xrandr_output LVDS-1 desk; xrandr_output DP-1 lid");
    run_ok("packframe info --edid paste --export c");
    assert_contains(last_stdout(), "PF_LINK_EDP");
    run_ok("packframe info --edid paste --connector DP-1 --export c");
    assert_contains(last_stdout(), "PF_LINK_LVDS,");
    assert_null(strstr(last_stderr(), "its connector"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        paste_test(each_program_names_its_connectors),
        paste_test(edids_without_names_are_chosen_by_number),
        paste_test(a_name_that_may_be_anothers_is_not_given),
        paste_test(names_match_with_or_without_their_card),
        paste_test(the_same_edid_twice_is_one),
        paste_test(only_the_chosen_edid_must_be_sound),
        paste_test(a_panels_connector_states_the_link),
    };
    return RUN_TESTS(tests);
}
