#include "cli/json.h"
#include "commands/commands.h"
#include "export/export.h"
#include "io/numbers.h"
#include "options/screen_options.h"
#include "report/screen.h"

/* A guess at two links may have evened the timing, and is no reason to misquote the description. */
static void restore_described_timing(struct setup *setup) {
    if (setup->link_assumed) {
        setup->config.timing = setup->screen.timing;
    }
}

static bool read_size(const char *text, struct picture_size *size) {
    const char *at = text;
    const bool has_form = take_decimal(&at, MAX_DECIMAL_DIGITS, &size->width_mm) &&
                          take_character(&at, 'x') &&
                          take_decimal(&at, MAX_DECIMAL_DIGITS, &size->height_mm) && *at == '\0';
    if (!has_form || !is_valid_size(*size)) {
        return usage_failure("--size-mm: '%s' is not a size such as 344x194, in whole millimetres "
                             "from 1 to %u",
                             text, MAX_PICTURE_MM);
    }
    return true;
}

static bool read_export_request(const struct arguments *arguments, struct export_request *request) {
    const char *path = option_text(arguments, "output");
    const char *size = option_text(arguments, "size-mm");
    *request = (struct export_request){
        .form = option_choice(arguments, "export", EXPORT_MODELINE),
        .path = path != NULL ? path : "-",
        .widen_porches = option_given(arguments, "widen-porches"),
    };

    if (path != NULL && !option_given(arguments, "export")) {
        return usage_failure("--output needs --export");
    }
    if (request->widen_porches && request->form != EXPORT_EDID) {
        return usage_failure("--widen-porches needs --export edid");
    }
    if (size == NULL) {
        return true;
    }

    if (request->form == EXPORT_MODELINE || request->form == EXPORT_C) {
        return usage_failure("--size-mm needs --export dts, drm or edid");
    }
    return read_size(size, &request->size);
}

static bool write_export(struct setup *setup, const struct export_request *request) {
    if (export_needs_fit(setup, request->form) && !fit_setup(setup)) {
        return false;
    }

    /* A C initialiser has to pack, so it keeps the fitted timing. */
    if (request->form != EXPORT_C) {
        restore_described_timing(setup);
    }
    return export_setup(setup, request);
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

    struct export_request request;
    if (!read_export_request(arguments, &request)) {
        return false;
    }

    struct setup setup;
    if (!read_setup(arguments, &setup)) {
        return false;
    }

    if (exports) {
        return write_export(&setup, &request);
    }
    return show(&setup, as_json);
}

static const struct option_spec export_specs[] = {
    {"export", "FORM",
     "write only a modeline, device-tree nodes, a pf_config, a drm_display_mode or a binary EDID",
     export_form_name, 0},
    {"output", "OUT", "the file to export to; standard output by default", NULL, 'o'},
    {"size-mm", "WxH", "the picture's size; the datasheet's or the description's by default", NULL,
     0},
    {"widen-porches", NULL,
     "in an EDID, which allows no porch of 0, take one from the rest of the blanking", NULL, 0},
    {0},
};

static const struct option_group export_options = {"Export", export_specs};
static const struct option_group *const groups[] = {&timing_options, &link_options, &lvds_options,
                                                    &edp_options,    &word_options, &json_options,
                                                    &export_options, NULL};

const struct command info_command = {
    .name = "info",
    .operands = "--panel NAME | --edid FILE | --modeline TEXT | --dts FILE",
    .summary = "show a screen's timing, link budget, power sequence and pins",
    .examples = "packframe info --panel g156han02\n"
                "packframe info --panel g156han02 --link-rate rbr --json\n"
                "packframe info --edid /sys/class/drm/card0-eDP-1/edid\n"
                "packframe info --panel b116xw03 --export dts\n"
                "packframe info --panel b116xw03 --export edid -o panel.bin\n",
    .groups = groups,
    .run = run,
};
