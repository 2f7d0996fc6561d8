/* Writes the man page and shell completions from the tool's own option tables. */
#include "cli/arguments.h"
#include "commands/commands.h"

#include <packframe/base.h>

#include <stdio.h>
#include <string.h>

typedef void option_printer(const struct option_spec *spec);

static void for_each_option(const struct option_group *group, option_printer *print) {
    for (const struct option_spec *spec = group->options; spec->name != NULL; spec++) {
        print(spec);
    }
}

static void print_roff(const char *text) {
    for (; *text != '\0'; text++) {
        const char *escape = *text == '-'    ? "\\-"
                             : *text == '\\' ? "\\e"
                             : *text == '\'' ? "\\(aq"
                             : *text == '`'  ? "\\(ga"
                                             : NULL;
        escape != NULL ? fputs(escape, stdout) : putchar(*text);
    }
}

static void print_man_option(const struct option_spec *spec) {
    printf(spec->letter != 0 ? ".TP\n\\fB\\-%c\\fR, \\fB\\-\\-" : ".TP\n\\fB\\-\\-", spec->letter);
    print_roff(spec->name);
    printf("\\fR \\fI%s\\fR\n\\&", spec->value != NULL ? spec->value : "");
    for (unsigned i = 0; spec->choices != NULL && spec->choices(i) != NULL; i++) {
        print_roff(spec->choices(i));
        fputs(spec->choices(i + 1) != NULL ? ", " : ": ", stdout);
    }
    print_roff(spec->help);
    putchar('\n');
}

/* The first command that has the group. */
static const struct command *owner_of(const struct option_group *group) {
    for (const struct command *const *command = all_commands; *command != NULL; command++) {
        for (size_t i = 0; (*command)->groups[i] != NULL; i++) {
            if ((*command)->groups[i] == group) {
                return *command;
            }
        }
    }
    return NULL;
}

static void print_man_command(const struct command *command) {
    printf(".SH \"packframe %s\"\n", command->name);
    print_roff(command->summary);
    puts("\n.PP\n.EX");
    print_roff(command->examples);
    puts(".EE");
    for (size_t i = 0; command->groups[i] != NULL; i++) {
        const struct command *owner = owner_of(command->groups[i]);
        fputs(".SS ", stdout);
        print_roff(command->groups[i]->title);
        putchar('\n');
        if (owner != NULL && owner != command) {
            printf("As for \\fBpackframe %s\\fR.\n", owner->name);
        } else {
            for_each_option(command->groups[i], print_man_option);
        }
    }
}

static void print_man_page(void) {
    printf(".TH PACKFRAME 1 \"\" \"packframe %s\"\n.ad l\n.SH NAME\npackframe \\- make and check "
           "the LVDS and eDP streams of laptop panels\n.SH SYNOPSIS\n",
           pf_version());
    for (size_t i = 0; all_commands[i] != NULL; i++) {
        printf(i == 0 ? "\\fBpackframe\\fR [\\fB%s\\fR] " : ".br\n\\fBpackframe %s\\fR ",
               all_commands[i]->name);
        print_roff(all_commands[i]->operands);
        putchar('\n');
    }
    puts(".SH DESCRIPTION\nData goes to standard output or to OUT; summaries, notices and progress "
         "go to standard error.\nIn a list of choices the first is the default, unless the option "
         "says otherwise.\nEvery command takes:");
    for_each_option(&general_options, print_man_option);
    for (size_t i = 0; all_commands[i] != NULL; i++) {
        print_man_command(all_commands[i]);
    }
    puts(".SH \"EXIT STATUS\"\n0 done, 1 bad input or failed check, 2 bad usage.\n"
         ".SH ENVIRONMENT\n.TP\n.B TMPDIR\nWhere \\fBdecode\\fR and \\fBcheck\\fR keep a copy of a "
         "text capture or a pipe.");
}

static void print_option_word(const struct option_spec *spec) {
    printf(" --%s", spec->name);
}

static void print_choice_case(const struct option_spec *spec) {
    if (spec->choices != NULL) {
        printf("        --%s) words='", spec->name);
        for (unsigned i = 0; spec->choices(i) != NULL; i++) {
            printf(" %s", spec->choices(i));
        }
        puts("' ;;");
    }
}

static void for_command_options(const struct command *command, option_printer *print) {
    for_each_option(&general_options, print);
    for (size_t i = 0; command->groups[i] != NULL; i++) {
        for_each_option(command->groups[i], print);
    }
}

static void print_completion_case(const struct command *command, const char *pattern) {
    printf("    %s)\n        options='", pattern);
    for_command_options(command, print_option_word);
    puts("'\n        case $3 in");
    for_command_options(command, print_choice_case);
    puts("        --panel) words=$(\"$1\" panels | cut -d' ' -f1) ;;\n        esac\n        ;;");
}

static void print_completion(void) {
    puts("# shellcheck shell=bash\n_packframe() {\n    local options words=''\n    case "
         "${COMP_WORDS[1]} in");
    for (size_t i = 1; all_commands[i] != NULL; i++) {
        print_completion_case(all_commands[i], all_commands[i]->name);
    }
    print_completion_case(all_commands[0], "*");
    fputs("    esac\n    [[ -z $words && $2 == -* ]] && words=$options\n    [[ -z $words && "
          "$COMP_CWORD == 1 ]] && words='",
          stdout);
    for (size_t i = 0; all_commands[i] != NULL; i++) {
        printf(" %s", all_commands[i]->name);
    }
    puts("'\n    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}\ncomplete -o default "
         "-F _packframe packframe");
}

int main(int argc, char **argv) {
    if (argc != 2 || (strcmp(argv[1], "man") != 0 && strcmp(argv[1], "bash") != 0)) {
        fputs("usage: packframe_manual man|bash\n", stderr);
        return 2;
    }
    strcmp(argv[1], "man") == 0 ? print_man_page() : print_completion();
    return fflush(stdout) != 0;
}
