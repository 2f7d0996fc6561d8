#include "description/tree/preprocessor.h"

#include "description/tree/characters.h"
#include "description/tree/expression.h"
#include "description/tree/macros.h"

/* Room for macros to expand in: so many times the text, and a little for a short one. */
#define GROWTH 4U
#define SPARE_ROOM 65536U

/* An open #if. */
struct branch {
    bool active;
    bool settled; /* no later #elif or #else can be taken */
    struct branch *outer;
};

struct preprocessor {
    struct tree *tree;
    struct unknowns *unknowns;
    struct macros macros;
    struct branch *branch;

    const char *at; /* the line after the one at hand */
    unsigned line;
    const char *directive; /* the one at hand, whole */

    struct expansion out;
    size_t piece_start; /* in `out` */
};

void note_include(struct tree *tree, const char *text, unsigned line) {
    if (is_one_of(*text, "\"<")) {
        text++;
    }

    /* A header holds only macros, and those are noticed where they are used. */
    const size_t length = strcspn(text, "\">\n");
    const bool is_header = length >= 2 && starts_with(text + length - 2, ".h");
    if (!is_header && line >= tree->include_line) {
        tree->include = arena_text(&tree->arena, text, length);
        tree->include_line = line;
    }
}

static bool is_active(const struct preprocessor *cpp) {
    return cpp->branch == NULL || cpp->branch->active;
}

static bool is_defined(struct preprocessor *cpp, const char *name) {
    const size_t length = word_length(name);
    const struct macro *macro = find_macro(&cpp->macros, name, length);
    if (macro != NULL) {
        return macro->defined;
    }
    return suppose(cpp->unknowns, name, length, cpp->directive, cpp->line);
}

/* Writes 0 or 1 for what follows the word `defined`, and gives the text after it. */
static const char *append_defined(struct preprocessor *cpp, const char *text) {
    text = after_blanks(text);
    const bool has_parentheses = *text == '(';
    const char *name = has_parentheses ? after_blanks(text + 1) : text;
    append_text(&cpp->out, is_defined(cpp, name) ? "1" : "0", 1);

    text = after_blanks(name + word_length(name));
    return has_parentheses && *text == ')' ? text + 1 : text;
}

static void append_condition(struct preprocessor *cpp, const char *text) {
    while (*text != '\0') {
        const size_t length = is_word_character(*text) ? word_length(text) : 1;
        const struct macro *macro = find_macro(&cpp->macros, text, length);
        if (span_is(text, length, "defined")) {
            text = append_defined(cpp, text + length);
            continue;
        }

        if (macro != NULL && !macro->defined) {
            append_text(&cpp->out, "0", 1);
        } else {
            append_expanded(&cpp->out, &cpp->macros, text, length);
        }
        text += length;
    }
}

static bool evaluate(struct preprocessor *cpp, const char *text) {
    /* The end of the output serves as scratch. The parentheses keep this apart from a mere name. */
    const size_t start = cpp->out.length;
    append_text(&cpp->out, "(", 1);
    append_condition(cpp, text);
    append_text(&cpp->out, ")", 1);

    const size_t length = cpp->out.length - start;
    const char *condition = arena_text(&cpp->tree->arena, cpp->out.text + start, length);
    cpp->out.length = start;

    struct expression expression = {.at = condition, .is_condition = true};
    const struct term term = read_primary(&expression);
    if (term.known && expression.fault == NULL && *expression.at == '\0') {
        return term.value != 0;
    }
    return suppose(cpp->unknowns, condition, length, cpp->directive, cpp->line);
}

/* `#ifndef NAME` and then `#define NAME`, before anything else in the file. */
static bool is_include_guard(const struct preprocessor *cpp, const char *name) {
    const char *next = cpp->at + strspn(cpp->at, SPACES);
    if (!starts_with(next, "#define")) {
        return false;
    }

    const size_t length = word_length(name);
    next = after_blanks(next + strlen("#define"));
    if (strncmp(next, name, length) != 0 || *after_blanks(next + length) != '\n') {
        return false;
    }
    return cpp->macros.by_name.count == 0 && cpp->tree->include == NULL;
}

/* `kind` is what follows "if" or "elif" in the directive's name. */
static bool holds(struct preprocessor *cpp, const char *kind) {
    const size_t length = word_length(kind);
    const char *operand = after_blanks(kind + length);
    if (span_is(kind, length, "def")) {
        return is_defined(cpp, operand);
    }
    if (span_is(kind, length, "ndef")) {
        return is_include_guard(cpp, operand) || !is_defined(cpp, operand);
    }
    return evaluate(cpp, operand);
}

static void open_branch(struct preprocessor *cpp) {
    struct branch *branch = arena_take(&cpp->tree->arena, sizeof *branch);
    *branch = (struct branch){.settled = !is_active(cpp), .outer = cpp->branch};
    cpp->branch = branch;
}

/* The paste began within an #if, so all of it up to here was a branch that may not be taken. */
static void open_unseen_branch(struct preprocessor *cpp) {
    const struct phrase question = phrase_of("before line %u", cpp->line);
    open_branch(cpp);
    cpp->branch->settled =
        suppose(cpp->unknowns, question.text, strlen(question.text), cpp->directive, cpp->line);
    if (cpp->branch->settled) {
        return;
    }

    for (; cpp->piece_start < cpp->out.length; cpp->piece_start++) {
        if (cpp->out.text[cpp->piece_start] != '\n') {
            cpp->out.text[cpp->piece_start] = ' ';
        }
    }
}

/* `kind` is as for holds(), or NULL for #else. */
static void try_branch(struct preprocessor *cpp, const char *kind) {
    if (cpp->branch == NULL) {
        open_unseen_branch(cpp);
    }

    struct branch *branch = cpp->branch;
    branch->active = !branch->settled && (kind == NULL || holds(cpp, kind));
    branch->settled |= branch->active;
}

static bool is_test(const char *name, size_t length, const char *start) {
    if (!starts_with(name, start)) {
        return false;
    }

    const char *kind = name + strlen(start);
    length -= strlen(start);
    return length == 0 || span_is(kind, length, "def") || span_is(kind, length, "ndef");
}

static void obey(struct preprocessor *cpp) {
    const char *name = after_blanks(cpp->directive + 1);
    const size_t length = word_length(name);
    const char *operand = after_blanks(name + length);

    if (is_test(name, length, "if")) {
        open_branch(cpp);
        try_branch(cpp, name + strlen("if"));
    } else if (is_test(name, length, "elif")) {
        try_branch(cpp, name + strlen("elif"));
    } else if (span_is(name, length, "else")) {
        try_branch(cpp, NULL);
    } else if (span_is(name, length, "endif") && cpp->branch != NULL) {
        cpp->branch = cpp->branch->outer;
    } else if (!is_active(cpp)) {
        return;
    } else if (span_is(name, length, "define")) {
        define_macro(&cpp->macros, operand);
    } else if (span_is(name, length, "undef")) {
        undefine_macro(&cpp->macros, operand);
    } else if (span_is(name, length, "include")) {
        note_include(cpp->tree, operand, cpp->line);
    }
}

/* Not a property such as #address-cells. */
static bool is_directive(const char *line) {
    if (*line != '#') {
        return false;
    }

    const char *after_word = line + 1 + word_length(line + 1);
    return !is_one_of(*after_word, "-,") && !is_one_of(*after_blanks(after_word), "=;");
}

/* Takes the line at hand and those that backslashes join to it, as one. */
static void take_directive(struct preprocessor *cpp, const char *start) {
    size_t length = strcspn(start, "\n");
    while (start[length] == '\n' && start[length - 1] == '\\') {
        length += 1 + strcspn(start + length + 1, "\n");
    }
    cpp->at = start + length;

    unsigned joined = 0;
    char *directive = arena_text(&cpp->tree->arena, start, length);
    for (char *end = strchr(directive, '\n'); end != NULL; end = strchr(end, '\n')) {
        end[-1] = end[0] = ' ';
        joined++;
    }
    for (; directive[length - 1] == ' '; length--) {
        directive[length - 1] = '\0';
    }

    cpp->directive = directive;
    obey(cpp);
    for (; joined > 0; joined--) {
        append_text(&cpp->out, "\n", 1);
        cpp->line++;
    }
}

/* What lies between two hunks is unseen, and may close any #if. */
static void take_break(struct preprocessor *cpp, char mark) {
    append_text(&cpp->out, &mark, 1);
    cpp->piece_start = cpp->out.length;
    cpp->branch = NULL;
    if (mark == FILE_BREAK) {
        cpp->macros.by_name = (struct index){0};
    }
}

static void take_line(struct preprocessor *cpp) {
    const char *line = cpp->at;
    const size_t length = strcspn(line, "\n");
    cpp->at += length;

    if (is_one_of(*line, BREAKS)) {
        take_break(cpp, *line);
    } else if (is_directive(after_blanks(line))) {
        take_directive(cpp, after_blanks(line));
    } else if (is_active(cpp)) {
        append_expanded(&cpp->out, &cpp->macros, line, length);
    }

    if (*cpp->at == '\n') {
        append_text(&cpp->out, cpp->at++, 1);
        cpp->line++;
    }
}

const char *preprocess(const char *text, struct unknowns *unknowns, struct tree *tree,
                       struct phrase *error) {
    const size_t room = GROWTH * strlen(text) + SPARE_ROOM;
    struct preprocessor cpp = {
        .tree = tree,
        .unknowns = unknowns,
        .macros = {.arena = &tree->arena},
        .at = text,
        .line = 1,
        .out = {.text = arena_take(&tree->arena, room + 1), .room = room},
    };

    while (*cpp.at != '\0' && !cpp.out.overflowed) {
        take_line(&cpp);
    }
    if (cpp.out.overflowed) {
        *error = phrase_of("has macros that expand too far; run it through cpp first");
        return NULL;
    }

    cpp.out.text[cpp.out.length] = '\0';
    return cpp.out.text;
}
