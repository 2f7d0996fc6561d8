#include "cli/json.h"
#include "cli/report.h"
#include "commands/commands.h"
#include "setup/describe.h"
#include "setup/export.h"

static bool run(const struct arguments *arguments) {
    const bool exports = option_given(arguments, "export");
    if (exports && option_given(arguments, "json")) {
        return usage_failure("give --export or --json, not both");
    }
    struct setup setup;
    if (!read_setup(arguments, &setup)) {
        return false;
    }
    const bool fits = fit_setup(&setup);
    const unsigned form = option_choice(arguments, "export", 0);
    /* A guess at two links is no reason to misquote the source; a C initialiser has to pack. */
    if (setup.link_assumed && !(exports && form == EXPORT_C)) {
        setup.config.timing = setup.source.timing;
    }
    if (exports && fits) {
        export_setup(&setup, form);
    } else if (option_given(arguments, "json")) {
        return print_setup_json(&setup, fits) && fits;
    } else if (!exports) {
        print_setup(&setup, fits);
    }
    return fits;
}

static const struct option_spec export_specs[] = {
    {"export", "FORM", "print only a modeline, a device-tree node or a C initialiser",
     export_form_name, 0},
    {0},
};

static const struct option_group export_options = {"Export", export_specs};
static const struct option_group *const groups[] = {
    &timing_options, &link_options,   &lvds_options, &edp_options,
    &json_options,   &export_options, NULL};

const struct command info_command = {
    .name = "info",
    .operands = "--panel NAME | --edid FILE | --modeline TEXT | --dts FILE",
    .summary = "show a screen's timing, link budget, power sequence and pins",
    .examples = "packframe info --panel g156han02\npackframe info --panel g156han02 --link-rate "
                "rbr --json\n"
                "packframe info --edid /sys/class/drm/card0-eDP-1/edid\npackframe info --panel "
                "b116xw03 --export dts\n",
    .groups = groups,
    .run = run,
};
