/* Every JSON key of release 1.0. Keys may be added, but none may go. */
#include "support/shell.h"
#include "support/streams.h"

#include <cjson/cJSON.h>

/* The member that the next word of *names names, in an object or in an array's first object. */
static const cJSON *take_member(const cJSON *parent, const char **names) {
    char name[64];
    const int length = (int)strcspn(*names, ". ");
    snprintf(name, sizeof name, "%.*s", length, *names);
    *names += length + ((*names)[length] != '\0');

    const cJSON *object = cJSON_IsArray(parent) ? cJSON_GetArrayItem(parent, 0) : parent;
    const cJSON *member = cJSON_GetObjectItemCaseSensitive(object, name);
    if (member == NULL) {
        fail_msg("there is no key '%s'", name);
    }
    return member;
}

static const cJSON *follow(const cJSON *root, const char *path) {
    while (*path != '\0') {
        root = take_member(root, &path);
    }
    return root;
}

/* In the last command's output. `path` is parted by dots, and `keys` by spaces. */
static void expect_keys(const char *path, const char *keys) {
    cJSON *root = cJSON_Parse(last_stdout());
    const cJSON *parent = follow(root, path);
    while (*keys != '\0') {
        (void)take_member(parent, &keys);
    }
    cJSON_Delete(root);
}

static void expect_number(const char *path, int expected) {
    cJSON *root = cJSON_Parse(last_stdout());
    assert_int_equal(cJSON_GetNumberValue(follow(root, path)), expected);
    cJSON_Delete(root);
}

static void info_of_an_edp_edid(void **state) {
    (void)state;
    run_ok("packframe info --edid \"$SOURCE/docs/examples/edid.txt\" --json");
    expect_keys("", "name refresh_hz mode");
    expect_keys("timing", "pixel_clock_khz hactive hfront hsync hback vactive vfront vsync vback "
                          "hsync_positive vsync_positive");
    expect_keys("modes", "pixel_clock_khz hactive hfront hsync hback vactive vfront vsync vback "
                         "hsync_positive vsync_positive refresh_hz");
    expect_keys("link", "kind assumed lanes bpc line_bytes frame_bytes rate_mbps symbol_clock_khz "
                        "needed_kbps available_kbps load mvid nvid tu valid_symbols_per_tu "
                        "line_symbols pixel_symbols blanking_symbols");
    expect_keys("edid", "revision manufacturer product name bpc lvds_links interface");

    /* 71.1 MHz x 18 bits on one lane of 1.62 Gb/s, with 1440 pixels to a line. */
    expect_number("link.needed_kbps", 1279800);
    expect_number("link.available_kbps", 1296000);
    expect_number("link.mvid", 14382);
    expect_number("link.pixel_symbols", 2880);
    expect_number("edid.product", 0x1234);
}

static void info_of_an_lvds_panel(void **state) {
    (void)state;
    run_ok("packframe info --panel b140rtn01 --json");
    expect_keys("", "name refresh_hz mode");
    expect_keys("timing", "pixel_clock_khz hactive hfront hsync hback vactive vfront vsync vback "
                          "hsync_positive vsync_positive");
    expect_keys("modes", "pixel_clock_khz hactive hfront hsync hback vactive vfront vsync vback "
                         "hsync_positive vsync_positive refresh_hz");
    expect_keys("link",
                "kind assumed lanes bpc line_bytes frame_bytes mapping mapping_assumed clock_khz");
    expect_keys("panel", "model connector_pins note");
    expect_keys("panel.limits.pixel_clock_khz", "min max");
    expect_keys("panel.limits.htotal", "min max");
    expect_keys("panel.limits.vtotal", "min max");
    expect_keys("panel.power_sequence", "t step inferred");
    expect_keys("panel.power_sequence.microseconds", "min max");
    expect_keys("panel.backlight_pwm_hz", "min max");
    expect_keys("panel.backlight_duty_percent", "min max");
    expect_keys("panel.pairs", "signal negative_pin positive_pin");
}

static void the_list_of_panels(void **state) {
    (void)state;
    run_ok("packframe panels --json");
    expect_keys("panels", "name model link hactive vactive pixel_clock_khz");
}

static void an_analysis(void **state) {
    (void)state;
    run_ok("packframe analyze --dither truncate --json");
    expect_keys("", "dither width height cycle fraction_bits levels subpixel_levels level_error "
                    "field_flicker dc_bias");
    expect_keys("imbalance", "y x x+y x+y/2 x+(y+1)/2");
    expect_keys("scores", "error noise note");
}

static void a_passing_lvds_check(void **state) {
    (void)state;
    run_ok("packframe --pattern bars " SMALL_MODELINE
           " --link lvds -o - | packframe check - --json");
    expect_keys("", "ok whole_frames fault_count faults");
    expect_keys("stream", "name link bpc mapping");
    expect_keys("stream.timing", "pixel_clock_khz hactive hfront hsync hback vactive vfront vsync "
                                 "vback hsync_positive vsync_positive");
}

static void a_failing_edp_check(void **state) {
    (void)state;
    run_ok("packframe --pattern bars " SMALL_MODELINE
           " --lanes 2 --stage framed -o a.hex && packframe decode a.hex -o a.png && sed "
           "'6s/^.../003/' a.hex > b.hex && ! packframe check b.hex --against a.png --json");
    expect_keys("", "ok whole_frames fault_count");
    expect_keys("stream", "name link bpc lanes stage framing tu seed mvid nvid");
    expect_keys("stream.timing", "pixel_clock_khz hactive hfront hsync hback vactive vfront vsync "
                                 "vback hsync_positive vsync_positive");
    expect_keys("faults", "rule text count");
    expect_keys("faults.first", "frame line lane offset found expected");
    expect_keys("pixels", "compared wrong causes");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        shell_test(info_of_an_edp_edid),  shell_test(info_of_an_lvds_panel),
        shell_test(the_list_of_panels),   shell_test(an_analysis),
        shell_test(a_passing_lvds_check), shell_test(a_failing_edp_check),
    };
    return RUN_TESTS(tests);
}
