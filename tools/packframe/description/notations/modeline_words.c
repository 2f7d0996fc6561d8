#include "description/notations/modeline_words.h"

#include "description/notations/mode_flags.h"
#include "io/numbers.h"

#include <ctype.h>
#include <string.h>

/* A comment, or the "(55.6 kHz eP)" of Xorg's log. */
#define LINE_ENDERS "\n#("

/* Before a shell's next command. A bare name may have these in it. */
#define COMMAND_ENDERS ";&"

/* Quotes around flags or the whole, and a shell's mark that the line goes on. */
#define SEPARATORS BLANKS "\"'\\"

/* NULL if the line has no keyword ahead of its quoted name. */
static const char *after_keyword(const char *line) {
    for (const char *at = line; *at != '\0' && *at != '\n' && *at != '"'; at++) {
        if (scan(&at, "modeline", NULL) || scan(&at, "-newmode", NULL)) {
            take_character(&at, ':');
            return at;
        }
    }
    return NULL;
}

/* Returns what follows the name, or all of `text` if it does not open with one. */
static const char *take_quoted_name(const char *text, struct modeline *modeline) {
    text += strspn(text, BLANKS);
    if (text[0] != '"' && text[0] != '\'') {
        return text;
    }
    const size_t length = strcspn(text + 1, text[0] == '"' ? "\"\n" : "'\n");
    if (text[1 + length] != text[0]) {
        return text;
    }

    modeline->name = (struct slice){text + 1, length};
    modeline->has_quoted_name = true;
    return text + length + 2;
}

/* Without the comma of a list or the full stop of a sentence. The clock, which is among the first
 * two words, may end in a point of its own. */
static struct slice without_punctuation(struct slice word, size_t position) {
    const char last = word.start[word.length - 1];
    const bool may_be_clock = position < 2 && isdigit((unsigned char)word.start[0]);
    if (word.length > 1 && (last == ',' || last == ';' || (last == '.' && !may_be_clock))) {
        word.length--;
    }
    return word;
}

static void add_words(const char *at, struct modeline *modeline) {
    while (modeline->count < MAX_MODELINE_WORDS) {
        at += strspn(at, SEPARATORS);
        const bool may_be_name = modeline->count == 0 && isalpha((unsigned char)*at);
        const char *enders =
            may_be_name ? SEPARATORS LINE_ENDERS : SEPARATORS LINE_ENDERS COMMAND_ENDERS;
        const struct slice word = {at, strcspn(at, enders)};
        if (word.length == 0) {
            return;
        }
        at += word.length;

        modeline->words[modeline->count] = without_punctuation(word, modeline->count);
        modeline->count++;
        modeline->numbers += isdigit((unsigned char)word.start[0]) ? 1 : 0;
    }
}

size_t count_figures(const struct modeline *modeline) {
    size_t figures = 0;
    while (figures < modeline->count && strspn(modeline->words[figures].start, DECIMAL_DIGITS
                                               ".,") >= modeline->words[figures].length) {
        figures++;
    }
    return figures;
}

static bool has_character(struct slice word, char character) {
    return memchr(word.start, character, word.length) != NULL;
}

/* Such as 1280x800, or the "x60.0" that Xorg's log puts after a quoted name. A whole number counts
 * too, if a clock and all the other figures follow it. */
static bool opens_with_bare_name(const struct modeline *modeline) {
    const size_t figures = count_figures(modeline);
    if (figures == 0) {
        return modeline->count > 0;
    }

    const struct slice first = modeline->words[0];
    const bool is_whole = !has_character(first, '.') && !has_character(first, ',');
    return !modeline->has_quoted_name && figures == MODELINE_FIGURES + 1 && is_whole &&
           has_character(modeline->words[1], '.');
}

static void take_bare_name(struct modeline *modeline) {
    if (!modeline->has_quoted_name) {
        modeline->name = modeline->words[0];
    }

    modeline->count--;
    memmove(modeline->words, modeline->words + 1, modeline->count * sizeof *modeline->words);
}

/* Whether `rest`, the words of a later line, is what a wrapped modeline still lacks. */
static bool continues(const struct modeline *modeline, const struct modeline *rest) {
    const size_t figures = count_figures(modeline);
    if (figures >= MODELINE_FIGURES) {
        return flag_named(rest->words[0]) != 0;
    }

    const size_t more = count_figures(rest);
    const bool has_begun = figures > 0 || modeline->has_keyword;
    if (!has_begun || figures < modeline->count || more == 0) {
        return false;
    }
    return figures + more == MODELINE_FIGURES ||
           (figures + more < MODELINE_FIGURES && more == rest->count);
}

static void join_wrapped_lines(const char **at, struct modeline *modeline) {
    while (modeline->count > 0 || modeline->has_keyword) {
        const char *line = *at + strspn(*at, SPACES);
        struct modeline rest = {0};
        add_words(line, &rest);
        if (rest.count == 0 || !continues(modeline, &rest)) {
            return;
        }

        add_words(line, modeline);
        *at = following_line(line);
    }
}

void take_modeline_words(const char **at, struct modeline *modeline) {
    const char *line = *at + strspn(*at, BLANKS);
    *at = following_line(line);
    *modeline = (struct modeline){.start = line};
    if (line[0] == '#') {
        return;
    }

    const char *rest = after_keyword(line);
    modeline->has_keyword = rest != NULL;
    add_words(take_quoted_name(rest != NULL ? rest : line, modeline), modeline);
    if (opens_with_bare_name(modeline)) {
        take_bare_name(modeline);
    }
    join_wrapped_lines(at, modeline);
}
