#include "cli/arguments.h"

#include "cli/nearest.h"
#include "cli/quoting.h"
#include "cli/unsupported.h"
#include "io/numbers.h"
#include "io/report.h"
#include "io/words.h"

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
        const char *separator = i > 0 ? ", " : "";
        used += (size_t)snprintf(text + used, capacity - used, "%s%s", separator, choices(i));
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

bool is_option(const char *word) {
    return word[0] == '-' && word[1] != '\0';
}

static bool is_long_option(const char *word) {
    return word[1] == '-';
}

/* The value in "--name=value" or "-xvalue", or NULL. */
static const char *attached_value(const char *word) {
    if (!is_long_option(word)) {
        return word[2] != '\0' ? word + 2 : NULL;
    }

    const char *equals = strchr(word, '=');
    return equals != NULL ? equals + 1 : NULL;
}

static bool word_names(const char *word, const struct option_spec *spec) {
    if (is_long_option(word)) {
        const char *name = word + 2;
        const size_t length = strcspn(name, "=");
        return strlen(spec->name) == length && strncmp(spec->name, name, length) == 0;
    }

    /* "-hold" is a slip for --hold, not -h with a value. */
    return spec->letter == word[1] && (spec->value != NULL || word[2] == '\0');
}

/* Group 0, 1, 2... of all that a command takes; NULL past the last. */
static const struct option_group *group_of(const struct command *command, size_t index) {
    return index == 0 ? &general_options : command->groups[index - 1];
}

static const struct option_spec *find_option(const struct command *command, const char *word) {
    for (size_t i = 0; group_of(command, i) != NULL; i++) {
        for (const struct option_spec *spec = group_of(command, i)->options; spec->name != NULL;
             spec++) {
            if (word_names(word, spec)) {
                return spec;
            }
        }
    }
    return NULL;
}

bool option_takes_next_word(const struct command *command, const char *word) {
    const struct option_spec *spec = find_option(command, word);
    return spec != NULL && spec->value != NULL && attached_value(word) == NULL;
}

static bool refuse_unknown_option(const struct command *command, const char *word) {
    const char *bare = word + (is_long_option(word) ? 2 : 1);
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(bare, "="), bare);

    struct nearest nearest = {.typed = name};
    for (size_t i = 0; group_of(command, i) != NULL; i++) {
        for (const struct option_spec *spec = group_of(command, i)->options; spec->name != NULL;
             spec++) {
            nearest_offer(&nearest, spec->name);
        }
    }

    if (nearest_is_close(&nearest)) {
        return usage_failure("unknown option '%s'; did you mean --%s?", word, nearest.best);
    }
    return usage_failure("unknown option '%s'; see packframe %s --help", word, command->name);
}

static bool check_value(const struct option_spec *spec, const char *value) {
    if (spec->value == NULL) {
        if (value != NULL) {
            return usage_failure("--%s takes no value", spec->name);
        }
        return true;
    }

    if (value == NULL || value[0] == '\0') {
        return usage_failure("--%s needs a value: %s", spec->name, spec->value);
    }
    if (spec->choices != NULL && find_choice(spec->choices, value) == NO_CHOICE) {
        char choices[CHOICE_LIST_CAPACITY];
        list_choices(spec->choices, choices, sizeof choices);

        const char *lacking = unsupported_choice(spec->name, value);
        if (lacking != NULL) {
            return usage_failure("--%s %s: %s is not supported; the choices are %s", spec->name,
                                 value, lacking, choices);
        }
        return usage_failure("--%s: '%s' is not one of %s", spec->name, value, choices);
    }
    return true;
}

struct parser {
    struct arguments *arguments;
    const struct command *command;
    char **words; /* those still to read */
    int count;
};

static const char *take_word(struct parser *parser) {
    parser->count--;
    return *parser->words++;
}

static bool add_option(struct parser *parser, const char *word) {
    const struct option_spec *spec = find_option(parser->command, word);
    if (spec == NULL) {
        return refuse_unknown_option(parser->command, word);
    }

    const char *value = attached_value(word);
    if (value == NULL && spec->value != NULL && parser->count > 0) {
        value = take_word(parser);
    }
    if (!check_value(spec, value)) {
        return false;
    }
    if (!check_timing_is_quoted(spec->name, parser->count, parser->words)) {
        return false;
    }

    struct arguments *arguments = parser->arguments;
    arguments->options[arguments->option_count++] =
        (struct given_option){spec, value != NULL ? value : ""};
    return true;
}

static bool add_operand(struct parser *parser, const char *word) {
    struct arguments *arguments = parser->arguments;
    if (arguments->operand_count == parser->command->max_operands) {
        return usage_failure("unexpected argument '%s'; see packframe %s --help", word,
                             parser->command->name);
    }

    arguments->operands[arguments->operand_count++] = word;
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

    struct parser parser = {arguments, command, words, count};
    bool options_ended = false;
    bool understood = true;
    while (understood && parser.count > 0) {
        const char *word = take_word(&parser);
        if (options_ended || !is_option(word)) {
            understood = add_operand(&parser, word);
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else {
            understood = add_option(&parser, word);
        }
    }
    return understood;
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
    const size_t length = strspn(digits, is_hex ? HEX_DIGITS : DECIMAL_DIGITS);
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
