#include "options/dither_options.h"

#include "io/report.h"

static const char *mode_name(unsigned index) {
    return pf_dither_mode_name(index);
}

static const struct option_spec specs[] = {
    {"dither", "MODE", "how 8 bits become 6", mode_name, 0},
    {"dither-table", "FILE", "your own thresholds, in the form that `packframe table` writes", NULL,
     0},
    {0},
};

const struct option_group dither_options = {"Dither", specs};

bool read_dither_choice(const struct arguments *arguments, pf_dither_mode fallback,
                        struct dither_choice *choice) {
    choose_dither_mode(option_choice(arguments, "dither", fallback), choice);

    const char *path = option_text(arguments, "dither-table");
    if (path == NULL) {
        return true;
    }
    if (option_given(arguments, "dither")) {
        return usage_failure("give --dither or --dither-table, not both");
    }
    return choose_dither_file(path, choice);
}
