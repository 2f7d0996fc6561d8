#include "dither/choice.h"

#include "cli/report.h"
#include "dither/table_text.h"
#include "io/input.h"
#include "io/text.h"

#include <stdlib.h>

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
    const pf_dither_mode mode = option_choice(arguments, "dither", fallback);
    *choice =
        (struct dither_choice){pf_dither_mode_name(mode), mode, pf_dither_mode_table(mode), {0}};
    const char *path = option_text(arguments, "dither-table");
    if (path == NULL) {
        return true;
    }
    if (option_given(arguments, "dither")) {
        return usage_failure("give --dither or --dither-table, not both");
    }
    choice->name = "custom";
    choice->table = &choice->custom;
    char *text = read_text_file(path);
    const bool ok = text != NULL && parse_dither_table(input_name(path), text, &choice->custom);
    free(text);
    return ok;
}

void dither_choice_free(struct dither_choice *choice) {
    free((void *)choice->custom.thresholds);
    choice->custom.thresholds = NULL;
}
