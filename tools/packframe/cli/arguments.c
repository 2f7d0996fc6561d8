#include "cli/arguments.h"

#include "cli/nearest.h"
#include "cli/report.h"
#include "io/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define NO_CHOICE UINT_MAX

static const struct option_spec general_specs[] = {
    {.name = "quiet", .letter = 'q', .help = "print only warnings and errors on standard error"},
    {.name = "help", .letter = 'h', .help = "show this help"},
    {0},
};

const struct option_group general_options = {"General", general_specs};

void list_choices(choice_namer *choices, char *text, size_t capacity) {
    size_t used = 0;
    text[0] = '\0';
    for (unsigned i = 0; choices(i) != NULL && used < capacity; i++) {
        used += (size_t)snprintf(text + used, capacity - used, "%s%s", i ? ", " : "", choices(i));
    }
}

static unsigned find_choice(choice_namer *choices, const char *value) {
    for (unsigned i = 0; choices(i) != NULL; i++) {
        if (equal_ignoring_case(choices(i), value)) {
            return i;
        }
    }
    return NO_CHOICE;
}

static const struct option_spec *find_in_group(const struct option_group *group, const char *word,
                                               struct nearest *nearest) {
    const bool is_long = word[1] == '-';
    for (const struct option_spec *spec = group->options; spec->name != NULL; spec++) {
        if (is_long ? strcmp(spec->name, nearest->typed) == 0 : spec->letter == word[1]) {
            return spec;
        }
        nearest_offer(nearest, spec->name);
    }
    return NULL;
}

static const struct option_spec *find_option(const struct command *command, const char *word) {
    const char *bare = word + (word[1] == '-' ? 2 : 1);
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(bare, "="), bare);
    struct nearest nearest = {.typed = name};
    const struct option_spec *spec = find_in_group(&general_options, word, &nearest);
    for (size_t i = 0; spec == NULL && command->groups[i] != NULL; i++) {
        spec = find_in_group(command->groups[i], word, &nearest);
    }
    if (spec == NULL && nearest.distance <= 2 && strlen(name) > 1) {
        usage_failure("unknown option '%s'; did you mean --%s?", word, nearest.best);
    } else if (spec == NULL) {
        usage_failure("unknown option '%s'; see packframe %s --help", word, command->name);
    }
    return spec;
}

/* The value in "--name=value" or "-xvalue", or NULL. */
static const char *attached_value(const char *word) {
    if (word[1] != '-') {
        return word[2] != '\0' ? word + 2 : NULL;
    }
    const char *equals = strchr(word, '=');
    return equals != NULL ? equals + 1 : NULL;
}

static bool add_option(struct arguments *arguments, const struct option_spec *spec,
                       const char *value) {
    if (spec->value == NULL && value != NULL) {
        return usage_failure("--%s takes no value", spec->name);
    }
    if (spec->value != NULL && (value == NULL || value[0] == '\0')) {
        return usage_failure("--%s needs a value: %s", spec->name, spec->value);
    }
    value = value != NULL ? value : "";
    if (spec->choices != NULL && find_choice(spec->choices, value) == NO_CHOICE) {
        char choices[512];
        list_choices(spec->choices, choices, sizeof choices);
        return usage_failure("--%s: '%s' is not one of %s", spec->name, value, choices);
    }
    arguments->options[arguments->option_count++] = (struct given_option){spec, value};
    return true;
}

bool arguments_parse(struct arguments *arguments, const struct command *command, int count,
                     char **words) {
    *arguments = (struct arguments){
        .operands = calloc((size_t)count + 1, sizeof *arguments->operands),
        .options = calloc((size_t)count + 1, sizeof *arguments->options),
    };
    if (arguments->operands == NULL || arguments->options == NULL) {
        return failure("out of memory");
    }
    bool options_ended = false;
    for (int i = 0; i < count; i++) {
        const char *word = words[i];
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            if (arguments->operand_count == command->max_operands) {
                return usage_failure("unexpected argument '%s'; see packframe %s --help", word,
                                     command->name);
            }
            arguments->operands[arguments->operand_count++] = word;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else {
            const struct option_spec *spec = find_option(command, word);
            if (spec == NULL) {
                return false;
            }
            const char *value = attached_value(word);
            if (value == NULL && spec->value != NULL && i + 1 < count) {
                value = words[++i];
            }
            if (!add_option(arguments, spec, value)) {
                return false;
            }
        }
    }
    return true;
}

void arguments_free(struct arguments *arguments) {
    free((void *)arguments->operands);
    free(arguments->options);
}

static const struct given_option *find_given(const struct arguments *arguments, const char *name) {
    for (size_t i = arguments->option_count; i-- > 0;) {
        if (strcmp(arguments->options[i].spec->name, name) == 0) {
            return &arguments->options[i];
        }
    }
    return NULL;
}

const char *option_text(const struct arguments *arguments, const char *name) {
    const struct given_option *given = find_given(arguments, name);
    return given != NULL ? given->value : NULL;
}

bool option_given(const struct arguments *arguments, const char *name) {
    return find_given(arguments, name) != NULL;
}

unsigned option_choice(const struct arguments *arguments, const char *name, unsigned fallback) {
    const struct given_option *given = find_given(arguments, name);
    return given != NULL ? find_choice(given->spec->choices, given->value) : fallback;
}

/* Decimal, or hexadecimal after 0x. A number that is too large becomes ULLONG_MAX. */
static bool parse_whole_number(const char *text, unsigned long long *number) {
    const bool is_hex = span_equal_ignoring_case(text, 2, "0x");
    const char *digits = is_hex ? text + 2 : text;
    const size_t length = strspn(digits, is_hex ? "0123456789abcdefABCDEF" : "0123456789");
    if (length == 0 || digits[length] != '\0') {
        return false;
    }

    *number = strtoull(digits, NULL, is_hex ? 16 : 10);
    return true;
}

bool option_number(const struct arguments *arguments, const char *name, uint32_t min, uint32_t max,
                   uint32_t *value) {
    const char *text = option_text(arguments, name);
    if (text == NULL) {
        return true;
    }

    unsigned long long number = 0;
    if (!parse_whole_number(text, &number) || number < min || number > max) {
        return usage_failure("--%s: '%s' is not a whole number from %" PRIu32 " to %" PRIu32, name,
                             text, min, max);
    }
    *value = (uint32_t)number;
    return true;
}
