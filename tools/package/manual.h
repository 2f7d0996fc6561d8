/* The man page and the bash completion, written from the tool's own option tables. */
#ifndef PACKAGE_MANUAL_H
#define PACKAGE_MANUAL_H

#include "cli/command.h"

void print_man_page(void);
void print_completion(void);

typedef void option_printer(const struct option_spec *spec);

static inline void for_each_option(const struct option_group *group, option_printer *print) {
    for (const struct option_spec *spec = group->options; spec->name != NULL; spec++) {
        print(spec);
    }
}

#endif
