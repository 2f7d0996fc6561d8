#include "cli/help.h"

#include "cli/arguments.h"

#include <stdio.h>
#include <string.h>

enum {
    HELP_COLUMN = 26,
    LINE_WIDTH = 80
};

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
        column +=
            printf("%*s%.*s", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "", length, text);
        text += length + (text[length] == ' ');
    }
    putchar('\n');
}

static void print_option(const struct option_spec *spec) {
    const char short_form[] = {'-', spec->letter, ',', ' ', '\0'};
    char term[80];
    snprintf(term, sizeof term, "%s--%s%s%s", spec->letter ? short_form : "", spec->name,
             spec->value ? " " : "", spec->value ? spec->value : "");
    char choices[512] = "";
    if (spec->choices != NULL) {
        list_choices(spec->choices, choices, sizeof choices);
    }
    char text[1024];
    snprintf(text, sizeof text, "%s%s%s", choices, spec->choices ? ": " : "", spec->help);
    print_entry(term, text);
}

static void print_group(const struct option_group *group) {
    printf("\n%s:\n", group->title);
    for (const struct option_spec *spec = group->options; spec->name != NULL; spec++) {
        print_option(spec);
    }
}

void print_help(const struct command *command, const struct command *const *commands) {
    const bool is_default = command == commands[0];
    printf("packframe %s: %s\n\n", command->name, command->summary);
    printf(is_default ? "Usage: packframe [%s] %s\n" : "Usage: packframe %s %s\n", command->name,
           command->operands);
    if (is_default) {
        puts("       packframe COMMAND [--help]\n       packframe --version\n\nCommands:");
        for (size_t i = 1; commands[i] != NULL; i++) {
            print_entry(commands[i]->name, commands[i]->summary);
        }
    }
    puts("\nExamples:");
    for (const char *line = command->examples; *line != '\0';) {
        const int length = (int)strcspn(line, "\n");
        printf("  %.*s\n", length, line);
        line += length + (line[length] == '\n');
    }
    for (size_t i = 0; command->groups[i] != NULL; i++) {
        print_group(command->groups[i]);
    }
    print_group(&general_options);
    puts("\nIn a list of choices the first is the default, unless the option says otherwise.");
    puts("Exit status: 0 done, 1 bad input or failed check, 2 bad usage.");
}
