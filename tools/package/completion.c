/* Bash calls a completion function with the program in $1, the word to complete in $2 and the word
 * before it in $3. Ours offers an option's choices, else options, else commands; where it offers
 * nothing, bash offers file names. */
#include "manual.h"

#include "commands/commands.h"

#include <stdio.h>

static void print_option_word(const struct option_spec *spec) {
    printf(" --%s", spec->name);
}

static void print_choice_case(const struct option_spec *spec) {
    if (spec->choices == NULL) {
        return;
    }

    printf("        --%s) words='", spec->name);
    for (unsigned i = 0; spec->choices(i) != NULL; i++) {
        printf(" %s", spec->choices(i));
    }
    puts("' ;;");
}

static void for_command_options(const struct command *command, option_printer *print) {
    for_each_option(&general_options, print);
    for (size_t i = 0; command->groups[i] != NULL; i++) {
        for_each_option(command->groups[i], print);
    }
}

static void print_command_case(const struct command *command, const char *pattern) {
    printf("    %s)\n", pattern);
    fputs("        options='", stdout);
    for_command_options(command, print_option_word);
    puts("'");

    puts("        case $3 in");
    for_command_options(command, print_choice_case);
    puts("        --panel) words=$(\"$1\" panels | cut -d' ' -f1) ;;\n"
         "        esac\n"
         "        ;;");
}

void print_completion(void) {
    puts("# shellcheck shell=bash\n"
         "_packframe() {\n"
         "    local options words=''");

    /* The first command is the default, so it goes last and matches any word. */
    puts("    case ${COMP_WORDS[1]} in");
    for (size_t i = 1; all_commands[i] != NULL; i++) {
        print_command_case(all_commands[i], all_commands[i]->name);
    }
    print_command_case(all_commands[0], "*");
    puts("    esac");

    puts("    [[ -z $words && $2 == -* ]] && words=$options");
    fputs("    [[ -z $words && $COMP_CWORD == 1 ]] && words='", stdout);
    for (size_t i = 0; all_commands[i] != NULL; i++) {
        printf(" %s", all_commands[i]->name);
    }
    puts("'");

    puts("    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n"
         "}\n"
         "complete -o default -F _packframe packframe");
}
