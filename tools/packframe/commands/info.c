#include "cli/json.h"
#include "commands/commands.h"
#include "export/export.h"
#include "options/screen_options.h"
#include "report/screen.h"

/* A guess at two links may have evened the timing, and is no reason to misquote the description. */
static void restore_described_timing(struct setup *setup) {
    if (setup->link_assumed) {
        setup->config.timing = setup->screen.timing;
    }
}

static bool print_export(struct setup *setup, enum export_form form) {
    if (!fit_setup(setup)) {
        return false;
    }

    /* A C initialiser has to pack, so it keeps the fitted timing. */
    if (form != EXPORT_C) {
        restore_described_timing(setup);
    }
    export_setup(setup, form);
    return true;
}

/* A screen is shown even if its timing does not fit the link, but that is still a failure. */
static bool show(struct setup *setup, bool as_json) {
    const bool fits = fit_setup(setup);
    restore_described_timing(setup);

    if (!as_json) {
        print_setup(setup, fits);
    } else if (!print_setup_json(setup, fits)) {
        return false;
    }
    return fits;
}

static bool run(const struct arguments *arguments) {
    const bool exports = option_given(arguments, "export");
    const bool as_json = option_given(arguments, "json");
    if (exports && as_json) {
        return usage_failure("give --export or --json, not both");
    }

    struct setup setup;
    if (!read_setup(arguments, &setup)) {
        return false;
    }

    if (exports) {
        return print_export(&setup, option_choice(arguments, "export", 0));
    }
    return show(&setup, as_json);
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
    .examples = "packframe info --panel g156han02\n"
                "packframe info --panel g156han02 --link-rate rbr --json\n"
                "packframe info --edid /sys/class/drm/card0-eDP-1/edid\n"
                "packframe info --panel b116xw03 --export dts\n",
    .groups = groups,
    .run = run,
};
