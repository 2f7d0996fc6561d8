#include "options/timing_options.h"

#include "io/report.h"
#include "io/text.h"

#define MAX_REFRESH_MILLIHERTZ 10000000U

static const struct option_spec specs[] = {
    {"panel", "NAME", "a built-in panel; `packframe panels` lists them", NULL, 0},
    {"timing", "FILE|TEXT", "a timing in any notation, which is recognised and named", NULL, 0},
    {"edid", "FILE", "an EDID: binary, or pasted as hex or base64", NULL, 0},
    {"modeline", "TEXT", "an X modeline, or a file that holds one", NULL, 0},
    {"dts", "FILE", "a device tree with a timing: source, a pasted piece or a compiled .dtb", NULL,
     0},
    {"mode", "N", "which of several modes, as `packframe info` lists them; 0 by default", NULL, 0},
    {"connector", "NAME",
     "which of several EDIDs, by its connector or its number; the first by default", NULL, 0},
    {"clock", "MHZ", "another pixel clock", NULL, 0},
    {"refresh", "HZ", "another refresh rate, by way of the pixel clock", NULL, 0},
    {"ignore-checksum", NULL, "take an EDID whose checksum is wrong", NULL, 0},
    {0},
};

const struct option_group timing_options = {
    "Timing (--panel may go with one other description, which then gives the timing)", specs};

static const char *const input_options[] = {
    [INPUT_TIMING] = "timing",
    [INPUT_EDID] = "edid",
    [INPUT_MODELINE] = "modeline",
    [INPUT_DEVICE_TREE] = "dts",
};

/* Returns how many inputs were given, and puts the last of them in `request`. */
static unsigned find_inputs(const struct arguments *arguments,
                            struct description_request *request) {
    unsigned count = 0;
    for (size_t i = 0; i < sizeof input_options / sizeof *input_options; i++) {
        const char *input = option_text(arguments, input_options[i]);
        if (input != NULL) {
            request->input.argument = input;
            request->input.option = (enum input_option)i;
            count++;
        }
    }
    return count;
}

bool screen_is_named(const struct arguments *arguments) {
    struct description_request unused;
    return option_given(arguments, "panel") || find_inputs(arguments, &unused) > 0;
}

bool read_clock_options(const struct arguments *arguments, struct timing_request *request) {
    const char *clock = option_text(arguments, "clock");
    const char *refresh = option_text(arguments, "refresh");
    request->has_clock = clock != NULL;
    request->has_refresh = refresh != NULL;

    if (request->has_clock && request->has_refresh) {
        return usage_failure("give --clock or --refresh, not both");
    }
    if (request->has_clock &&
        !parse_thousandths(clock, PF_MAX_PIXEL_CLOCK_KHZ, &request->clock_khz)) {
        return usage_failure("--clock: '%s' is not a number of MHz up to 16000, such as 107.8",
                             clock);
    }
    if (request->has_refresh &&
        !parse_thousandths(refresh, MAX_REFRESH_MILLIHERTZ, &request->refresh_millihertz)) {
        return usage_failure("--refresh: '%s' is not a number of Hz up to 10000, such as 59.94",
                             refresh);
    }
    return true;
}

bool read_description_request(const struct arguments *arguments,
                              struct description_request *request) {
    *request = (struct description_request){
        .panel_name = option_text(arguments, "panel"),
        .input.edid = {.ignore_checksum = option_given(arguments, "ignore-checksum"),
                       .connector = option_text(arguments, "connector")},
        .timing.de_only = option_given(arguments, "de-only"),
    };

    const unsigned inputs = find_inputs(arguments, request);
    if (inputs > 1 || (inputs == 0 && request->panel_name == NULL)) {
        return usage_failure(
            "name the screen with --panel, or with one of --timing, --edid, --modeline and --dts");
    }

    if (!option_number(arguments, "mode", 0, MAX_MODES - 1, &request->mode)) {
        return false;
    }
    return read_clock_options(arguments, &request->timing);
}
