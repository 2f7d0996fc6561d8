#include "description/tree/paste.h"

#include "description/tree/characters.h"

/* Of the "> > " before a line. A list of cells may end with '>' at the start of a line too. */
static size_t quoting_length(const char *line) {
    size_t length = 0;
    for (;;) {
        const size_t mark = length + strspn(line + length, " ");
        if (line[mark] != '>' || mark > length + 1 ||
            is_one_of(*after_blanks(line + mark + 1), ";,")) {
            return length;
        }
        length = mark + (line[mark + 1] == ' ' ? 2 : 1);
    }
}

static bool is_fence(const char *line) {
    line = after_blanks(line);
    const bool has_code = is_one_of(line[strcspn(line, "{};\n")], "{};");
    return !has_code && (starts_with(line, "```") || starts_with(line, "~~~"));
}

static void drop_quoting_and_fences(char *text) {
    char *out = text;
    while (*text != '\0') {
        text += quoting_length(text);
        if (is_fence(text)) {
            text += strcspn(text, "\n");
            *out++ = PIECE_BREAK;
        }

        for (; *text != '\0' && *text != '\n'; text++) {
            if (!is_one_of(*text, BREAKS)) {
                *out++ = *text;
            }
        }
        if (*text == '\n') {
            *out++ = *text++;
        }
    }
    *out = '\0';
}

/* Of the comment at `at`, or 0. None goes on past a break. */
static size_t comment_length(const char *at, char before) {
    if (starts_with(at, "//")) {
        return strcspn(at, "\n");
    }

    /* Prose may hold a pattern of file names, with a star after a folder's slash. */
    const bool is_pattern = is_word_character(before) && at[1] == '*' && at[2] == '.';
    if (!starts_with(at, "/*") || is_pattern) {
        return 0;
    }

    size_t length = 2;
    for (; at[length] != '\0' && !is_one_of(at[length], BREAKS); length++) {
        if (starts_with(at + length, "*/")) {
            return length + 2;
        }
    }
    return length;
}

static void blank_out(char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (text[i] != '\n') {
            text[i] = ' ';
        }
    }
}

static void blank_comments(char *text) {
    char before = '\n';
    while (*text != '\0') {
        size_t length = 0;
        if (*text == '"' && before != '\\' && before != '\'') {
            length = quoted_length(text);
        } else if (*text == '/') {
            length = comment_length(text, before);
            blank_out(text, length);
        }

        text += length == 0 ? 1 : length;
        before = text[-1];
    }
}

struct patch_facts clean_paste(char *text) {
    drop_quoting_and_fences(text);
    const struct patch_facts facts = keep_new_side(text);
    blank_comments(text);
    return facts;
}
