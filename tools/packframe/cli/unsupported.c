#include "cli/unsupported.h"

#include "io/words.h"

#include <string.h>

static const struct {
    const char *option;
    const char *mark; /* anywhere in the value, so that each spelling is met */
    const char *meaning;
} choices[] = {
    {"mapping", "30", "30-bit LVDS"},      {"mapping", "10", "30-bit LVDS"},
    {"mapping", "7x5", "30-bit LVDS"},     {"link", "30", "30-bit LVDS"},
    {"link", "quad", "four-link LVDS"},    {"link", "four", "four-link LVDS"},
    {"link", "lvds4", "four-link LVDS"},   {"link", "lvds-4", "four-link LVDS"},
    {"link", "lvds-x4", "four-link LVDS"},
};

static bool contains_ignoring_case(const char *text, const char *part) {
    for (; *text != '\0'; text++) {
        if (span_equal_ignoring_case(text, bounded_length(text, strlen(part)), part)) {
            return true;
        }
    }
    return false;
}

const char *unsupported_choice(const char *option, const char *value) {
    for (size_t i = 0; i < sizeof choices / sizeof *choices; i++) {
        if (strcmp(option, choices[i].option) == 0 &&
            contains_ignoring_case(value, choices[i].mark)) {
            return choices[i].meaning;
        }
    }
    return NULL;
}
