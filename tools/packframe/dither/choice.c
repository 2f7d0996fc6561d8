#include "dither/choice.h"

#include "dither/table_text.h"
#include "io/input.h"
#include "io/text.h"

#include <stdlib.h>

void choose_dither_mode(pf_dither_mode mode, struct dither_choice *choice) {
    *choice = (struct dither_choice){
        .name = pf_dither_mode_name(mode),
        .mode = mode,
        .table = pf_dither_mode_table(mode),
    };
}

bool choose_dither_file(const char *path, struct dither_choice *choice) {
    char *text = read_text_file(path);
    if (text == NULL) {
        return false;
    }

    choice->name = "custom";
    choice->table = &choice->custom;
    const bool parsed = parse_dither_table(input_name(path), text, &choice->custom);
    free(text);
    return parsed;
}

void dither_choice_free(struct dither_choice *choice) {
    free((void *)choice->custom.thresholds);
    choice->custom.thresholds = NULL;
}
