#include "cli/dispatch.h"

#include "cli/arguments.h"
#include "cli/nearest.h"
#include "io/input.h"
#include "io/report.h"

#include <string.h>

const struct command *find_command(const struct command *const *commands, const char *name) {
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (strcmp(commands[i]->name, name) == 0) {
            return commands[i];
        }
    }
    return NULL;
}

static bool any_takes_next_word(const struct command *const *commands, const char *option) {
    for (size_t i = 0; commands[i] != NULL; i++) {
        if (option_takes_next_word(commands[i], option)) {
            return true;
        }
    }
    return false;
}

/* Its index, or -1. What follows "--" is never a command. */
static int first_operand(const struct command *const *commands, int count, char **words) {
    for (int i = 0; i < count && strcmp(words[i], "--") != 0; i++) {
        if (!is_option(words[i])) {
            return i;
        }
        if (any_takes_next_word(commands, words[i])) {
            i++;
        }
    }
    return -1;
}

static void remove_word(struct invocation *invocation, int index) {
    memmove(invocation->words + 1, invocation->words, (size_t)index * sizeof *invocation->words);
    invocation->words++;
    invocation->count--;
}

/* The command that `word` is a slip for, or NULL. */
static const char *likely_command(const struct command *const *commands, const char *word) {
    if (strpbrk(word, "./") != NULL) {
        return NULL; /* a file's name, right or wrong */
    }

    struct nearest nearest = {.typed = word};
    for (size_t i = 0; commands[i] != NULL; i++) {
        nearest_offer(&nearest, commands[i]->name);
    }
    nearest_offer(&nearest, "help");
    nearest_offer(&nearest, "--version");
    return nearest_is_close(&nearest) ? nearest.best : NULL;
}

static bool refuse_slip(const struct command *const *commands, const char *word) {
    const char *likely = likely_command(commands, word);
    if (likely != NULL) {
        return usage_failure("'%s' is no command; did you mean %s?", word, likely);
    }
    return true;
}

/* With "help" taken out, the first operand is what to help with. */
static bool choose_help_topic(const struct command *const *commands,
                              struct invocation *invocation) {
    invocation->wants_help = true;
    const int index = first_operand(commands, invocation->count, invocation->words);
    if (index < 0 || strcmp(invocation->words[index], "help") == 0) {
        return true;
    }

    const char *topic = invocation->words[index];
    invocation->command = find_command(commands, topic);
    if (invocation->command != NULL) {
        return true;
    }
    if (!refuse_slip(commands, topic)) {
        return false;
    }
    return usage_failure("'%s' is no command; packframe --help lists them", topic);
}

bool dispatch(const struct command *const *commands, int count, char **words,
              struct invocation *invocation) {
    *invocation = (struct invocation){.command = commands[0], .count = count, .words = words};
    const int index = first_operand(commands, count, words);
    if (index < 0) {
        return true;
    }

    /* A picture may be called "table" or "help". Only a command in first place outranks it. */
    const char *word = words[index];
    const struct command *named = find_command(commands, word);
    const bool leads = named != NULL && index == 0;
    if (!leads && input_exists(word)) {
        return true;
    }

    if (named != NULL) {
        invocation->command = named;
        remove_word(invocation, index);
        return true;
    }
    if (strcmp(word, "help") == 0) {
        remove_word(invocation, index);
        return choose_help_topic(commands, invocation);
    }
    return refuse_slip(commands, word);
}
