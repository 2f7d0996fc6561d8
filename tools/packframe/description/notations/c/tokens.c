#include "description/notations/c/tokens.h"

#include <ctype.h>
#include <string.h>

/* A quote in prose may never close, so a string ends with its line at the latest. */
static const char *end_of_string(const char *opening) {
    const char *at = opening + 1;
    while (*at != '\0' && *at != '\n' && *at != '"') {
        at += at[0] == '\\' && at[1] != '\0' ? 2 : 1;
    }
    return *at == '"' ? at + 1 : at;
}

static const char *end_of_token(const char *at) {
    if (*at == '"') {
        return end_of_string(at);
    }
    if ((at[0] == '<' || at[0] == '>') && at[1] == at[0]) {
        return at + 2;
    }
    if (!is_name_character(*at)) {
        return *at == '\0' ? at : at + 1;
    }

    const bool is_number = isdigit((unsigned char)*at);
    while (is_name_character(*at) || (is_number && at[0] == '.' && isdigit((unsigned char)at[1]))) {
        at++;
    }
    return at;
}

struct slice take_c_token(const char **at) {
    const char *start = *at + strspn(*at, SPACES "\\");
    *at = end_of_token(start);
    return (struct slice){start, (size_t)(*at - start)};
}

struct slice peek_c_token(const char *at) {
    return take_c_token(&at);
}

bool is_c_name(struct slice token) {
    return token.length > 0 && (isalpha((unsigned char)token.start[0]) || token.start[0] == '_');
}

bool is_macro_name(struct slice token) {
    return is_c_name(token) && memchr(token.start, '_', token.length) != NULL &&
           strspn(token.start, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") == token.length;
}

size_t split_c_list(struct slice text, struct slice *parts, size_t room) {
    const char *at = text.start;
    const char *end = text.start + text.length;
    take_c_token(&at);

    size_t count = 0;
    unsigned depth = 1;
    const char *start = at;
    while (depth > 0 && at < end) {
        const struct slice token = take_c_token(&at);
        depth += slice_is(token, "(") || slice_is(token, "{") ? 1 : 0;
        depth -= slice_is(token, ")") || slice_is(token, "}") ? 1 : 0;

        const bool ends_part = depth == 0 || (depth == 1 && slice_is(token, ","));
        const char *first = peek_c_token(start).start;
        if (ends_part && first < token.start) {
            if (count < room) {
                parts[count] = (struct slice){first, (size_t)(token.start - first)};
            }
            count++;
        }
        start = ends_part ? at : first;
    }
    return count;
}

/* A path's wildcard between two slashes opens no comment. */
static bool opens_block_comment(const char *text, const char *at) {
    return at[0] == '/' && at[1] == '*' && (at[2] != '/' || starts_word(text, at));
}

void blank_c_comments(char *text) {
    char *at = text;
    while (*at != '\0') {
        const char *end = at + 1;
        if (*at == '"') {
            end = end_of_string(at);
        } else if (at[0] == '/' && at[1] == '/') {
            end = end_of_line(at);
            blank_out(at, end);
        } else if (opens_block_comment(text, at)) {
            const char *closing = strstr(at + 2, "*/");
            end = closing != NULL ? closing + 2 : at + strlen(at);
            blank_out(at, end);
        }
        at += end - at;
    }
}
