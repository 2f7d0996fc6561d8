/* The two exports that are C, as a compiler reads them. */
#include "support/exports.h"

/* The members and flags that the export uses, and a program that prints them as a modeline. */
static const char drm_program[] =
    "#include <stdio.h>\n"
    "enum { DRM_MODE_FLAG_PHSYNC = 1, DRM_MODE_FLAG_NHSYNC = 2,\n"
    "       DRM_MODE_FLAG_PVSYNC = 4, DRM_MODE_FLAG_NVSYNC = 8 };\n"
    "struct drm_display_mode {\n"
    "    int clock;\n"
    "    unsigned short hdisplay, hsync_start, hsync_end, htotal;\n"
    "    unsigned short vdisplay, vsync_start, vsync_end, vtotal, width_mm, height_mm;\n"
    "    unsigned flags;\n"
    "};\n"
    "#include \"mode.h\"\n"
    "int main(void) {\n"
    "    const struct drm_display_mode m = MODE;\n"
    "    printf(\"%.3f %d %d %d %d %d %d %d %d %chsync %cvsync, %dx%d mm\", m.clock / 1e3,\n"
    "           m.hdisplay, m.hsync_start, m.hsync_end, m.htotal,\n"
    "           m.vdisplay, m.vsync_start, m.vsync_end, m.vtotal,\n"
    "           \"?+-?\"[m.flags & 3], \"?+-?\"[m.flags >> 2], m.width_mm, m.height_mm);\n"
    "}\n";

static void run_drm_program(const char *options, const char *name) {
    write_whole_file("main.c", drm_program, strlen(drm_program));
    run_ok("packframe info %s --export drm -o mode.h && "
           "cc -std=c99 -Wall -Wextra -Werror -DMODE=%s main.c && ./a.out",
           options, name);
}

static void the_drm_export_compiles_to_the_timing(void **state) {
    (void)state;
    require_program("cc");
    run_drm_program("--panel b140rtn01", "panel_b140rtn01_mode");
    assert_string_equal(last_stdout(),
                        "107.800 1600 1664 1706 1940 900 903 906 926 -hsync -vsync, 310x174 mm");
    run_ok("cat mode.h");
    assert_contains(last_stdout(), "\t.htotal = 1600 + 64 + 42 + 234,\n");

    run_drm_program("--modeline '\"1*/;\\\\\" 9.001 480 480 521 525 272 274 284 284 +hsync -vsync'",
                    "panel_1______mode");
    assert_string_equal(last_stdout(),
                        "9.001 480 480 521 525 272 274 284 284 +hsync -vsync, 0x0 mm");

    run_drm_program("--modeline '\"a\" 33 800 840 888 928 480 493 496 525 -hsync +vsync' "
                    "--size-mm 154x86",
                    "panel_a_mode");
    assert_string_equal(last_stdout(),
                        "33.000 800 840 888 928 480 493 496 525 -hsync +vsync, 154x86 mm");
}

static void the_c_export_compiles(void **state) {
    (void)state;
    require_program("cc");
    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        const char *name = pf_panel_at(i)->name;
        run_ok("packframe info --panel %s --export c > panel.c", name);
        run_ok("echo 'int f(void) { return pf_config_check(&panel_%s); }' >> panel.c", name);
        run_ok("cc -std=c99 -Wall -Werror -I\"$SOURCE/include\" -fsyntax-only panel.c");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(the_drm_export_compiles_to_the_timing),
        shell_test(the_c_export_compiles),
    };
    return RUN_TESTS(tests);
}
