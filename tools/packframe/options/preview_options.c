#include "options/preview_options.h"

#include "io/report.h"

static const char *style_name(unsigned index) {
    static const char *const names[] = {
        [PREVIEW_FRAME] = "frame", [PREVIEW_MEAN] = "mean", [PREVIEW_VERSUS] = "versus", NULL};
    return names[index];
}

static const struct option_spec specs[] = {
    {.name = "preview", .value = "FILE", .help = "also write a PNG of what the panel is sent"},
    {.name = "preview-as",
     .value = "STYLE",
     .help = "the first frame, the mean of a dither cycle, or that mean beside plain truncation",
     .choices = style_name},
    {0},
};

const struct option_group preview_options = {"Preview", specs};

bool read_preview_options(const struct arguments *arguments, struct preview_choice *choice) {
    choice->path = option_text(arguments, "preview");
    choice->style = (enum preview_style)option_choice(arguments, "preview-as", PREVIEW_FRAME);

    if (choice->path == NULL && option_given(arguments, "preview-as")) {
        return usage_failure("--preview-as goes with --preview");
    }
    return true;
}
