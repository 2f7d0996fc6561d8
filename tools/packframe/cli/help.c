#include "cli/help.h"

#include "cli/arguments.h"
#include "io/phrase.h"

#include <stdio.h>
#include <string.h>

enum {
    HELP_COLUMN = 26,
    LINE_WIDTH = 80
};

/* The term, then the text in a column of its own, wrapped at spaces. */
static void print_entry(const char *term, const char *text) {
    int column = printf("  %s", term);
    if (column >= HELP_COLUMN - 1) {
        putchar('\n');
        column = 0;
    }

    while (*text != '\0') {
        const int length = (int)strcspn(text, " ");
        if (column >= HELP_COLUMN && column + 1 + length > LINE_WIDTH) {
            putchar('\n');
            column = 0;
        }

        const int spaces = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
        column += printf("%*s%.*s", spaces, "", length, text);
        text += length;
        text += strspn(text, " ");
    }
    putchar('\n');
}

/* Such as "-o, --output OUT". */
static struct phrase option_term(const struct option_spec *spec) {
    struct phrase term = phrase_of("--%s", spec->name);
    if (spec->letter != 0) {
        term = phrase_of("-%c, %s", spec->letter, term.text);
    }
    if (spec->value != NULL) {
        term = phrase_of("%s %s", term.text, spec->value);
    }
    return term;
}

static void print_option(const struct option_spec *spec) {
    if (spec->choices == NULL) {
        print_entry(option_term(spec).text, spec->help);
        return;
    }

    char choices[CHOICE_LIST_CAPACITY];
    list_choices(spec->choices, choices, sizeof choices);
    char text[2 * CHOICE_LIST_CAPACITY];
    snprintf(text, sizeof text, "%s: %s", choices, spec->help);
    print_entry(option_term(spec).text, text);
}

static void print_group(const struct option_group *group) {
    printf("\n%s:\n", group->title);
    for (const struct option_spec *spec = group->options; spec->name != NULL; spec++) {
        print_option(spec);
    }
}

static void print_overview(const struct command *const *commands) {
    printf("Usage: packframe [%s] %s\n", commands[0]->name, commands[0]->operands);
    puts("       packframe COMMAND [--help]");
    puts("       packframe help [COMMAND]");
    puts("       packframe --version");

    puts("\nCommands:");
    for (size_t i = 1; commands[i] != NULL; i++) {
        print_entry(commands[i]->name, commands[i]->summary);
    }
}

static void print_examples(const char *lines) {
    puts("\nExamples:");
    while (*lines != '\0') {
        const int length = (int)strcspn(lines, "\n");
        printf("  %.*s\n", length, lines);
        lines += length;
        lines += strspn(lines, "\n");
    }
}

void print_help(const struct command *command, const struct command *const *commands) {
    printf("packframe %s: %s\n\n", command->name, command->summary);
    if (command == commands[0]) {
        print_overview(commands);
    } else {
        printf("Usage: packframe %s %s\n", command->name, command->operands);
    }
    print_examples(command->examples);

    for (size_t i = 0; command->groups[i] != NULL; i++) {
        print_group(command->groups[i]);
    }
    print_group(&general_options);

    puts("\nIn a list of choices the first is the default, unless the option says otherwise.");
    puts("Exit status: 0 done, 1 bad input or failed check, 2 bad usage.");
}
