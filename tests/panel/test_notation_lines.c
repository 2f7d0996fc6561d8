/* The notations that are lines of figures: their units, order, flags and default mode. */
#include "notations.h"

#define VGA_MARKS "640 656 752 800 480 490 492 525"
#define VGA_TIMING "25.175 " VGA_MARKS " -hsync -vsync"
#define DRM_VGA "\"640x480\": 60 25175 " VGA_MARKS " 0x40 0xa\n"
#define DRM_FIGURES "60 71100 " MARKS

static void each_form_of_a_drm_mode(void **state) {
    (void)state;
    static const char *const lines[] = {
        "[drm:drm_mode_debug_printmodeline], Modeline 35:\"1280x800\" " DRM_FIGURES " 0x48 0x6",
        "Modeline 0:\"1280x800\" 0 71100 " MARKS " 0x8 0x6",
        "\tuapi: enable=yes, active=yes, mode=\"1280x800\": " DRM_FIGURES " 0x48 0x6",
        "crtc[3]:\n\tmode: \"\": 0 0 0 0 0 0 0 0 0 0 0x0 0x0\n\tmode: \"\": " DRM_FIGURES
        " 0x0 0x6",
        "id 0:\"1280x800\" freq 60 clock 71100 hdisp 1280 hss 1328 hse 1360 htot 1440 vdisp 800 "
        "vss 803 vse 809 vtot 823 type 0x48 flags 0x6",
        "crtc timings: 71100 " MARKS ", type: 0x48 flags: 0x6",
        "crtc timings: clock=71100, hd=1280 hb=1280-1440 hs=1328-1360 ht=1440, vd=800 vb=800-823 "
        "vs=803-809 vt=823, flags=0x6",
        DRM_FIGURES " 0x48 0x100006", /* with an aspect ratio */
    };
    for (size_t i = 0; i < COUNT(lines); i++) {
        expect_text(lines[i], "", TIMING);
        assert_not_said("modes");
        expect_refusal(1, "a drm log or debugfs mode line, which --timing reads",
                       "packframe info --modeline in");
    }
}

static void a_damaged_drm_line_is_not_read_in_silence(void **state) {
    (void)state;
    expect_text("Modeline \"a\": " DRM_FIGURES, "", "71.100 " MARKS " -hsync -vsync");
    assert_contains(last_stderr(), "ends before its flags");
    expect_text("\"a\": 30 71100 " MARKS " 0x48 0x6", "", TIMING);
    assert_contains(last_stderr(), "states 30 Hz, but its clock and totals give 59.99 Hz");

    expect_refused_text("\n\"a\": 60 71100 1280 1328 1360 1440 800 803 809",
                        "line 2: a drm mode line has 10 numbers");
    expect_refused_text("\"a\": 60 711\n00 " MARKS " 0x48 0x6", "this has 11");
}

static void a_log_gives_each_mode_once_and_the_preferred_one_first(void **state) {
    (void)state;
    const char *log =
        "VBT: \"1024x768\": 0 65000 1024 1048 1184 1344 768 771 777 806 0x8 0xa\n" DRM_VGA
        "\"1280x800i\": " DRM_FIGURES " 0x40 0x16\n" DRM_VGA "\"1280x800d\": " DRM_FIGURES
        " 0x40 0x26\n"
        "\"1280x800\": " DRM_FIGURES " 0x48 0x6\n";
    expect_text(log, "", TIMING);
    assert_contains(last_stderr(), "has 5 modes, and mode 0 is the first preferred one");
    expect_text(log, "--mode 2", VGA_TIMING);
    expect_refusal(1, "no interlace", "packframe info --timing in --mode 3");
    expect_refusal(1, "no double scan", "packframe info --timing in --mode 4");
}

static void modetest(void **state) {
    (void)state;
    const char *table =
        "31\t30\tconnected\tHDMI-A-1\t0x0\t1\t30\n"
        "  #0 640x480 59.94 " VGA_MARKS " 25175 flags: nhsync, nvsync; type: driver\n"
        "33\t32\tconnected\teDP-1\t0x0\t1\t32\n"
        "  #0 1280x800 59.99 " MARKS " 71100 flags: nhsync, pvsync; type: driver, preferred\n"
        "  #1 1280x800i 59.99 " MARKS " 71100 flags: interlace; type: driver\n";
    expect_text(table, "", TIMING);
    expect_text(table, "--connector HDMI-A-1", VGA_TIMING);
    expect_refusal(1, "no interlace", "packframe info --timing in --mode 2");
    run_ok("packframe info --timing in");
    assert_contains(last_stdout(), "eDP, 1 lane");

    /* An old one's rate stands where a modeline has its clock. */
    expect_refused_text("1280x800 60 " MARKS " flags: nhsync, pvsync; type: ",
                        "the row has no clock");
    expect_refusal(1, "modetest's table", "packframe info --modeline in");
    run_ok("packframe info --timing in --clock 71.1 --export modeline");
    assert_timing(TIMING);
}

#define XRANDR_VGA(flags)                                                                          \
    "  640x480 (0x47) 25.175MHz -HSync -VSync " flags "\n"                                         \
    "     h: width 640 start 656 end 752 total 800 skew 0 clock 31.47KHz\n"                        \
    "     v: height 480 start 490 end 492 total 525 clock 59.94Hz\n"

static void xrandr(void **state) {
    (void)state;
    expect_output("echo '" XRANDR_VGA("+preferred") "'; cat " SAMPLE("xrandr"), "", TIMING);
    assert_contains(last_stderr(), "mode 0 is the first one in use");
    expect_output("echo '" XRANDR_VGA("") "'; sed 's/.current//' " SAMPLE("xrandr"), "", TIMING);

    const char *screens = "echo 'LVDS1 connected'; cat " SAMPLE(
        "xrandr") "; echo 'VGA1 connected\n" XRANDR_VGA("*current") "'";
    expect_output(screens, "", TIMING);
    assert_contains(last_stderr(), "LVDS1, gives the kind of link");
    expect_output(screens, "--connector VGA1", VGA_TIMING);
    assert_not_said("gives the kind of link");
    expect_refusal(2, "no mode on 'DP-1'", "packframe info --timing in --connector DP-1");

    expect_output("sed 's/71.100/71.1/' " SAMPLE("xrandr"), "", TIMING);
    assert_contains(last_stderr(), "rounds the clock");
    expect_refused_text(XRANDR_VGA("DoubleScan"), "no double scan");
    expect_refused_text(XRANDR_VGA("+Other"), "'+Other' is not known");
    expect_refused_output("head -n 2 " SAMPLE("xrandr"), "'v: height'");
}

static void fbset(void **state) {
    (void)state;
    expect_text("fbset -g 1280 800 1280 800 16 -t 14065 80 48 14 3 32 6 -vsync high", "",
                PERIOD_TIMING);
    expect_output("sed 's/vsync high/sync 0x2/' " SAMPLE("fbset"), "", PERIOD_TIMING);

    expect_output("sed 's/vsync/vs ync/' " SAMPLE("fbset"), "", "71.098 " MARKS " -hsync -vsync");
    assert_contains(last_stderr(), "follows no sync's name");

    /* No flag of one entry reaches the next, even without an endmode. */
    const char *two = "sed '/endmode/d; s/vsync/hsync/' " SAMPLE("fbset") "; cat " SAMPLE("fbset");
    expect_output(two, "", "71.098 " MARKS " +hsync -vsync");
    assert_contains(last_stderr(), "there is no 'endmode'");
    expect_output(two, "--mode 1", PERIOD_TIMING);
    assert_not_said("endmode");

    expect_refused_output("sed 's/vsync high/laced true/' " SAMPLE("fbset"), "no interlace");
    expect_refused_output("sed 's/timings.*/timings 0 0 0 0 0 0 0/' " SAMPLE("fbset"),
                          "drm driver");
    expect_refused_output("sed 's/14065/14 065/' " SAMPLE("fbset"), "these are 8");
    expect_refused_output("sed /geometry/d " SAMPLE("fbset"), "need a geometry");
}

static void u_boot(void **state) {
    (void)state;
    expect_text("\t\"videomode=video=ctfb:x:1280,y:800,depth:24,mode:0,pclk:14065,\"\t\\\n"
                "\t\"le:80,ri:48,up:14,lo:3,hs:32,vs:6,sync:1073741826,vmode:0\\0\"",
                "", PERIOD_TIMING);
    assert_contains(last_stderr(), "sync bits 0x40000000 are not applied");
    assert_not_said("takes 8 bits");

    expect_output("sed s/depth:18/depth:24/ " SAMPLE("u-boot"), "", TIMING);
    assert_contains(last_stderr(), "takes 8 bits");
    expect_output("sed s/depth:18/pclk:20000/ " SAMPLE("u-boot"), "", TIMING);
    assert_contains(last_stderr(), "pclk:20000 is 50000 kHz, not 71100");
    expect_output("sed s/pclk_khz:71100,// " SAMPLE("u-boot"), "--clock 71.1", TIMING);

    expect_refused_output("sed s/lo:3,// " SAMPLE("u-boot"), "lacks 'lo:'");
    expect_refused_output("sed s/71100/71,100/ " SAMPLE("u-boot"), "'pclk_khz:' is not followed");
    expect_refused_output("sed s/71100/71.1/ " SAMPLE("u-boot"), "'pclk_khz:' is not followed");
    expect_refused_output("sed s/vmode:0/vmode:1/ " SAMPLE("u-boot"), "no interlace");
}

static void raspberry_pi(void **state) {
    (void)state;
    static const char *const lines[] = {
        "hdmi_timings:1=1280 0 48 32 80 800 1 3 6 14 0 0 0 60 0 71100000 5 # the lid",
        "# vcgencmd hdmi_timings 1280 0 48 32 80 800 1 3 6 14 0 0 0 60 0 71099600 5",
        "dpi_timings=1280,0,48,32,80,800,1,3,6,14,0,0,0,60,0,71100000",
        "1280 0 48 32 80 800 1 3 6 14 0 0 0 60 0 71100000 5",
    };
    for (size_t i = 0; i < COUNT(lines); i++) {
        expect_text(lines[i], "", TIMING);
        assert_contains(last_stderr(),
                        "warning: in: sources disagree on the sense of the polarity");
    }

    expect_refused_output("sed 's/ 60 0 / 60 1 /' " SAMPLE("raspberry-pi"), "no interlace");
    expect_refused_output("sed 's/ 32 / /' " SAMPLE("raspberry-pi"), "one may be missing");
    expect_refused_output("sed 's/ 32 / 3 2 /' " SAMPLE("raspberry-pi"), "this has 18");
}

static void an_xorg_mode_section(void **state) {
    (void)state;
    expect_refused_output("sed 's/\"-HSync\"/\"Interlace\"/' " SAMPLE("xorg-mode"), "no interlace");
    expect_refused_output("sed s/71.1/71,1/ " SAMPLE("xorg-mode"), "needs a DotClock in MHz");
    expect_refused_output("sed 's/71.1/71\\n.1/' " SAMPLE("xorg-mode"), "needs a DotClock in MHz");
    expect_refused_output("sed /VTimings/d " SAMPLE("xorg-mode"), "4 numbers each");
}

static void modelines_in_pastes(void **state) {
    (void)state;
    static const char *const pastes[] = {
        "Modeline \"a\" 71.1 " MARKS " -hsync +vsync;",
        "Modeline:\n1. Modeline \"a\" 71.1 " MARKS " -hsync +vsync\n",
        "Modeline R&D;1 71.1 " MARKS " -hsync +vsync",
        "Modeline \"a\"\n71.1 1280 1328 1360\n\n1440 800 803 809 823\n-hsync\n+vsync\n",
        "xrandr --newmode a 71.1 \\\n " MARKS " \\\n -hsync +vsync && xrandr --addmode LVDS1 a",
        "- Modeline \"a\" 71.1 " MARKS " \"-HSync\" \"+VSync\"",
        "I made a modeline for 1280x800 at 60 Hz on 2 screens:\n71.1 " MARKS " -hsync +vsync.\n",
        "-Modeline \"a\" 25.175 " VGA_MARKS "\n+Modeline \"a\" 71.1 " MARKS " -hsync +vsync\n",
        DRM_VGA "Modeline \"a\" 71.1 " MARKS " -hsync +vsync\n",
    };
    for (size_t i = 0; i < COUNT(pastes); i++) {
        write_whole_file("in", pastes[i], strlen(pastes[i]));
        run_ok("packframe info --modeline in --export modeline");
        assert_timing(TIMING);
    }

    expect_refused_text("Modeline \"a\" 7\n1.1 " MARKS " -hsync +vsync\n", "this has 1");

    /* Clocks that count up are no line numbers, and a repeat keeps its place. */
    expect_text("70 " MARKS "\n71 " MARKS "\n71 " MARKS "\n72 " MARKS "\n", "--mode 3",
                "72.000 " MARKS " -hsync -vsync");
    expect_output("yes 'Modeline \"a\" 25.175 " VGA_MARKS
                  " doublescan' | head -n 300 || true; cat " SAMPLE("modeline"),
                  "--mode 1", TIMING);
}

static void a_modeline_with_a_clock_in_khz_is_refused(void **state) {
    (void)state;
    expect_refusal(1, "for kHz, write 9.000",
                   "packframe info --modeline '9000 480 482 523 525 272 274 284 286'");
    expect_refusal(1, "is not a clock in MHz", "packframe info --timing '71100 " MARKS "'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(each_form_of_a_drm_mode),
        shell_test(a_damaged_drm_line_is_not_read_in_silence),
        shell_test(a_log_gives_each_mode_once_and_the_preferred_one_first),
        shell_test(modetest),
        shell_test(xrandr),
        shell_test(fbset),
        shell_test(u_boot),
        shell_test(raspberry_pi),
        shell_test(an_xorg_mode_section),
        shell_test(modelines_in_pastes),
        shell_test(a_modeline_with_a_clock_in_khz_is_refused),
    };
    return RUN_TESTS(tests);
}
