/* The page is roff. .SH and .SS open a section and a subsection, .TP an entry of a list, and .EX to
 * .EE an example; \fB, \fI and \fR switch to bold, italic and roman. */
#include "manual.h"

#include "commands/commands.h"

#include <packframe/base.h>

#include <stdio.h>

/* Unescaped, roff would typeset dashes and quotes, which could then not be pasted into a shell. */
static void print_escaped(const char *text) {
    for (; *text != '\0'; text++) {
        switch (*text) {
        case '-':
            fputs("\\-", stdout);
            break;
        case '\\':
            fputs("\\e", stdout);
            break;
        case '\'':
            fputs("\\(aq", stdout);
            break;
        case '`':
            fputs("\\(ga", stdout);
            break;
        default:
            putchar(*text);
        }
    }
}

/* "a, b, c: " */
static void print_choices(choice_namer *choices) {
    for (unsigned i = 0; choices(i) != NULL; i++) {
        const bool is_last = choices(i + 1) == NULL;
        print_escaped(choices(i));
        fputs(is_last ? ": " : ", ", stdout);
    }
}

static void print_option(const struct option_spec *spec) {
    puts(".TP");
    if (spec->letter != 0) {
        printf("\\fB\\-%c\\fR, ", spec->letter);
    }
    fputs("\\fB\\-\\-", stdout);
    print_escaped(spec->name);
    printf("\\fR \\fI%s\\fR\n", spec->value != NULL ? spec->value : "");

    fputs("\\&", stdout); /* or a text that starts with a dot would be a roff request */
    if (spec->choices != NULL) {
        print_choices(spec->choices);
    }
    print_escaped(spec->help);
    putchar('\n');
}

static const struct command *first_command_with(const struct option_group *group) {
    for (const struct command *const *command = all_commands; *command != NULL; command++) {
        for (size_t i = 0; (*command)->groups[i] != NULL; i++) {
            if ((*command)->groups[i] == group) {
                return *command;
            }
        }
    }
    return NULL;
}

/* A group that several commands share is listed once, under the first. */
static void print_group(const struct command *command, const struct option_group *group) {
    fputs(".SS ", stdout);
    print_escaped(group->title);
    putchar('\n');

    const struct command *first = first_command_with(group);
    if (first != NULL && first != command) {
        printf("As for \\fBpackframe %s\\fR.\n", first->name);
    } else {
        for_each_option(group, print_option);
    }
}

static void print_command(const struct command *command) {
    printf(".SH \"packframe %s\"\n", command->name);
    print_escaped(command->summary);

    puts("\n.PP\n.EX");
    print_escaped(command->examples);
    puts(".EE");

    for (size_t i = 0; command->groups[i] != NULL; i++) {
        print_group(command, command->groups[i]);
    }
}

static void print_synopsis(void) {
    puts(".SH SYNOPSIS");
    for (size_t i = 0; all_commands[i] != NULL; i++) {
        const struct command *command = all_commands[i];
        if (i == 0) { /* the default command, whose name may be left out */
            printf("\\fBpackframe\\fR [\\fB%s\\fR] ", command->name);
        } else {
            printf(".br\n\\fBpackframe %s\\fR ", command->name);
        }
        print_escaped(command->operands);
        putchar('\n');
    }
}

void print_man_page(void) {
    printf(".TH PACKFRAME 1 \"\" \"packframe %s\"\n", pf_version());
    puts(".ad l\n"
         ".SH NAME\n"
         "packframe \\- make and check the LVDS and eDP streams of laptop panels");
    print_synopsis();

    puts(".SH DESCRIPTION\n"
         "Data goes to standard output or to OUT; summaries, notices and progress go to standard "
         "error.\n"
         "In a list of choices the first is the default, unless the option says otherwise.\n"
         "Every command takes:");
    for_each_option(&general_options, print_option);

    for (size_t i = 0; all_commands[i] != NULL; i++) {
        print_command(all_commands[i]);
    }

    puts(".SH \"EXIT STATUS\"\n"
         "0 done, 1 bad input or failed check, 2 bad usage.\n"
         ".SH ENVIRONMENT\n"
         ".TP\n"
         ".B TMPDIR\n"
         "Where \\fBdecode\\fR and \\fBcheck\\fR keep a copy of a text capture or a pipe.");
}
