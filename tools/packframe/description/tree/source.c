#include "description/tree/source.h"

#include "description/tree/characters.h"
#include "description/tree/nesting.h"
#include "description/tree/preprocessor.h"
#include "description/tree/value.h"
#include "io/numbers.h"

#define TAB_WIDTH 8U

struct source_reader {
    struct tree *tree;
    struct nesting nesting;
    const char *at;
    const char *counted; /* lines are counted up to here */

    /* What stands before the statement at hand. */
    struct name_list *labels;
    bool omit_if_unused;
    bool in_sentence; /* a word of prose, on the same line */

    unsigned misplaced_condition; /* its line, or 0 */
};

static unsigned indent_of(const char *line) {
    unsigned indent = 0;
    for (; is_one_of(*line, BLANKS); line++) {
        indent += *line == '\t' ? TAB_WIDTH - indent % TAB_WIDTH : 1;
    }
    return indent;
}

static void skip_spaces(struct source_reader *reader) {
    reader->at += strspn(reader->at, SPACES);
    for (; reader->counted < reader->at; reader->counted++) {
        if (*reader->counted == '\n') {
            reader->nesting.line++;
            reader->nesting.indent = indent_of(reader->counted + 1);
            reader->in_sentence = false;
        }
    }
}

/* Moves past `word` if that is next, after any spaces. */
static bool take(struct source_reader *reader, const char *word) {
    const char *next = reader->at + strspn(reader->at, SPACES);
    if (!starts_with(next, word)) {
        return false;
    }
    reader->at = next + strlen(word);
    return true;
}

static const char *take_name(struct source_reader *reader) {
    const char *name = reader->at + strspn(reader->at, SPACES);
    reader->at = name + name_length(name);
    return arena_text(&reader->tree->arena, name, name_length(name));
}

static const char *take_reference(struct source_reader *reader) {
    reader->at += strspn(reader->at, SPACES);
    return read_reference(&reader->tree->arena, &reader->at);
}

static void forget_prefixes(struct source_reader *reader) {
    reader->labels = NULL;
    reader->omit_if_unused = false;
}

static void apply_prefixes(struct source_reader *reader, struct node *node) {
    node->labels = reader->labels;
    node->omit_if_unused = reader->omit_if_unused;
    forget_prefixes(reader);
    reader->in_sentence = false;
}

static bool is_prose(const struct source_reader *reader) {
    return reader->in_sentence && reader->nesting.innermost == NULL;
}

static void note_junk(struct source_reader *reader) {
    forget_prefixes(reader);
    if (reader->nesting.innermost == NULL) {
        return;
    }

    struct node *node = current_node(&reader->nesting);
    if (node->junk_line == 0) {
        node->junk_line = reader->nesting.line;
    }
}

static void pass_over_word(struct source_reader *reader, const char *word) {
    if (word[strspn(word, DECIMAL_DIGITS)] == '\0') {
        return; /* a line's number, from a listing */
    }

    /* The preprocessor did not see this, so both its branches would be read. */
    if ((starts_with(word, "#if") || starts_with(word, "#el")) && !is_prose(reader)) {
        reader->misplaced_condition = reader->nesting.line;
    }

    note_junk(reader);
    reader->in_sentence |= word[word_length(word)] == '\0' && is_one_of(*reader->at, BLANKS);
}

static bool is_at_assignment(const char *text) {
    text = after_blanks(text);
    return name_length(text) != 0 && *after_blanks(text + name_length(text)) == '=';
}

static void keep_property(struct source_reader *reader, const char *name,
                          struct property_value value) {
    forget_prefixes(reader);

    /* A sentence may mention one property. A run of them is source. */
    if (is_prose(reader) && !is_at_assignment(reader->at)) {
        return;
    }
    reader->in_sentence = false;

    value.line = reader->nesting.line;
    add_property(&reader->tree->arena, current_node(&reader->nesting), name)->value = value;
}

static void read_named(struct source_reader *reader) {
    struct arena *arena = &reader->tree->arena;
    const char *name = take_name(reader);

    if (take_character(&reader->at, ':')) {
        add_name(arena, &reader->labels, name);
    } else if (take(reader, "{")) {
        apply_prefixes(reader, open_child(&reader->nesting, name));
    } else if (take(reader, "=")) {
        keep_property(reader, name, read_value(arena, &reader->at));
    } else if (take(reader, ";")) {
        keep_property(reader, name, (struct property_value){0});
    } else {
        pass_over_word(reader, name);
    }
}

static void read_override(struct source_reader *reader, const char *target) {
    if (take(reader, "{")) {
        apply_prefixes(reader, start_definition(&reader->nesting, DEFINE_CONTENTS, target));
    } else {
        note_junk(reader);
    }
}

static void read_node_deletion(struct source_reader *reader) {
    const char *target = take_reference(reader);
    if (target != NULL) {
        start_definition(&reader->nesting, DEFINE_DELETION, target);
        return;
    }

    struct node *parent = current_node(&reader->nesting);
    add_node(&reader->tree->arena, parent, take_name(reader))->deleted = true;
}

static void read_omission(struct source_reader *reader) {
    const char *target = take_reference(reader);
    if (target != NULL) {
        start_definition(&reader->nesting, DEFINE_OMISSION, target);
    } else {
        reader->omit_if_unused = true;
    }
}

/* Whatever begins with a slash. */
static void read_keyword(struct source_reader *reader) {
    if (take(reader, "/delete-node/")) {
        read_node_deletion(reader);
    } else if (take(reader, "/delete-property/")) {
        struct node *node = current_node(&reader->nesting);
        add_property(&reader->tree->arena, node, take_name(reader))->deleted = true;
    } else if (take(reader, "/omit-if-no-ref/")) {
        read_omission(reader);
    } else if (take(reader, "/include/")) {
        reader->at = after_blanks(reader->at);
        note_include(reader->tree, reader->at, reader->nesting.line);
        reader->at += *reader->at == '"' ? quoted_length(reader->at) : 0;
    } else if (take(reader, "/dts-v1/") || take(reader, "/plugin/") ||
               take(reader, "/memreserve/")) {
        reader->at += strcspn(reader->at, ";\n");
    } else {
        reader->at++;
        read_override(reader, "/");
    }
}

/* Of "...", "[...]", "<snip>" and their like, or 0. The character for an ellipsis arrives as '?'.
 */
static size_t gap_length(const char *text) {
    const bool is_bracketed = is_one_of(*text, "[(<");
    const char *inside = is_bracketed ? after_blanks(text + 1) : text;
    const char *end = inside + strspn(inside, ".?");
    if (is_bracketed && starts_with(end, "snip")) {
        end += strlen("snip");
    }
    if (end == inside) {
        return 0;
    }

    if (is_bracketed && is_one_of(*after_blanks(end), "])>")) {
        end = after_blanks(end) + 1;
    }
    return (size_t)(end - text);
}

static void end_file(struct source_reader *reader) {
    struct nesting *nesting = &reader->nesting;
    end_piece(nesting);
    apply_definitions(reader->tree, nesting->first);
    nesting->first = nesting->last = NULL;
}

static void read_mark(struct source_reader *reader) {
    const char mark = *reader->at++;
    switch (mark) {
    case '{':
        apply_prefixes(reader, open_child(&reader->nesting, ""));
        break;
    case '}':
        close_node(&reader->nesting);
        break;
    case PIECE_BREAK:
        end_piece(&reader->nesting);
        break;
    case FILE_BREAK:
        end_file(reader);
        break;
    case ';':
        break;
    default:
        note_junk(reader);
    }
    forget_prefixes(reader);
}

static void read_statement(struct source_reader *reader) {
    const size_t gap = gap_length(reader->at);
    if (gap != 0) {
        reader->at += gap;
        note_gap(&reader->nesting);
        return;
    }

    const char *target = take_reference(reader);
    if (target != NULL) {
        read_override(reader, target);
    } else if (*reader->at == '/') {
        read_keyword(reader);
    } else if (name_length(reader->at) != 0) {
        read_named(reader);
    } else {
        read_mark(reader);
    }
}

bool read_source(const char *text, struct tree *tree, struct phrase *error) {
    struct source_reader reader = {
        .tree = tree,
        .nesting = {.arena = &tree->arena, .line = 1, .indent = indent_of(text)},
        .at = text,
        .counted = text,
    };

    for (skip_spaces(&reader); *reader.at != '\0'; skip_spaces(&reader)) {
        read_statement(&reader);
    }
    if (reader.misplaced_condition != 0) {
        *error = phrase_of("has an #if or #else in the middle of line %u, where cpp takes none",
                           reader.misplaced_condition);
        return false;
    }

    end_file(&reader);
    return true;
}
