#include "description/tree/macros.h"

#include "description/tree/characters.h"

#define MAX_DEPTH 64U

static struct macro *add_macro(struct macros *macros, const char *text) {
    struct macro *macro = arena_take(macros->arena, sizeof *macro);
    const char *name = arena_text(macros->arena, text, word_length(text));
    index_set(&macros->by_name, macros->arena, NULL, name, macro);
    return macro;
}

void define_macro(struct macros *macros, const char *text) {
    struct macro *macro = add_macro(macros, text);
    macro->defined = true;

    const char *rest = text + word_length(text);
    if (*rest != '(' && !isdigit((unsigned char)*text)) {
        macro->body = after_blanks(rest);
    }
}

void undefine_macro(struct macros *macros, const char *text) {
    add_macro(macros, text);
}

struct macro *find_macro(const struct macros *macros, const char *name, size_t length) {
    return index_get(&macros->by_name, NULL, name, length);
}

static bool take_room(struct expansion *out, size_t amount) {
    if (amount > out->room) {
        out->overflowed = true;
        return false;
    }
    out->room -= amount;
    return true;
}

void append_text(struct expansion *out, const char *text, size_t length) {
    if (take_room(out, length)) {
        memcpy(out->text + out->length, text, length);
        out->length += length;
    }
}

/* A word, a string or any one character. */
static size_t token_length(const char *text, bool is_escaped) {
    const bool opens_string = *text == '"' && !is_escaped;
    const size_t length = opens_string ? quoted_length(text) : word_length(text);
    return length == 0 ? 1 : length;
}

/* NOLINTNEXTLINE(misc-no-recursion): macros nest, and MAX_DEPTH bounds that. */
static void expand(struct expansion *out, const struct macros *macros, const char *text,
                   size_t length, unsigned depth) {
    for (size_t at = 0; at < length && !out->overflowed;) {
        const char *token = text + at;
        const size_t size = token_length(token, at != 0 && token[-1] == '\\');
        at += size;

        struct macro *macro = is_word_character(*token) ? find_macro(macros, token, size) : NULL;
        if (macro == NULL || macro->body == NULL || macro->expanding || depth == MAX_DEPTH) {
            append_text(out, token, size);
        } else if (take_room(out, 1)) {
            macro->expanding = true;
            expand(out, macros, macro->body, strlen(macro->body), depth + 1);
            macro->expanding = false;
        }
    }
}

void append_expanded(struct expansion *out, const struct macros *macros, const char *text,
                     size_t length) {
    if (macros->by_name.count == 0) {
        append_text(out, text, length);
    } else {
        expand(out, macros, text, length, 0);
    }
}
