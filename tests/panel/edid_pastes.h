/* Runs shell commands beside the EDIDs of edid_pastes.sh. */
#ifndef PANEL_EDID_PASTES_H
#define PANEL_EDID_PASTES_H

#include "support/shell.h"

#define PASTES ". \"$SOURCE/tests/panel/edid_pastes.sh\"; "

#define LID_MODE "\"LID\" 71.100 1280 1328 1360 1440 800 803 809 823 -hsync +vsync"
#define DESK_MODE "\"DESK\" 148.500 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync"
#define WALL_MODE "\"WALL\" 40.000 800 840 968 1056 600 601 605 628 +hsync +vsync"
#define EXTENSION_MODE " 74.250 1280 1390 1430 1650 720 725 730 750 +hsync +vsync"

#define READ_PASTE "packframe info --edid paste --export modeline "

static inline int enter_with_edids(void **state) {
    const int status = enter_scratch(state);
    run_ok(PASTES "make_edids");
    return status;
}

#define paste_test(test) cmocka_unit_test_setup_teardown(test, enter_with_edids, leave_scratch)

/* Saves what the commands print as the file "paste". */
static inline void paste(const char *commands) {
    run_ok(PASTES "{ %s\n} > paste", commands);
}

static inline void expect_mode(const char *options, const char *mode) {
    run_ok(READ_PASTE "%s || { cat paste >&2; false; }", options);
    assert_contains(last_stdout(), mode);
}

#endif
