#include "options/fit_options.h"

#include "io/report.h"
#include "picture/colour.h"

static const char *fit_name(unsigned index) {
    static const char *const names[] = {
        [FIT_CENTER] = "center", [FIT_SCALE] = "scale", [FIT_EXACT] = "exact", NULL};
    return names[index];
}

static const struct option_spec specs[] = {
    {.name = "fit",
     .value = "HOW",
     .help = "for a picture of another size: pad or crop it, scale it, or refuse it",
     .choices = fit_name},
    {.name = "background",
     .value = "COLOUR",
     .help = "what shows through transparency, as RRGGBB; black by default"},
    {0},
};

const struct option_group fit_options = {"Fitting the picture", specs};

bool read_fit_options(const struct arguments *arguments, struct fit_choice *choice) {
    *choice = (struct fit_choice){.fit = (enum fit)option_choice(arguments, "fit", FIT_CENTER)};

    const char *colour = option_text(arguments, "background");
    if (colour != NULL && !parse_colour(colour, choice->background)) {
        return usage_failure("--background: '%s' is not " COLOUR_FORMS, colour);
    }
    return true;
}
