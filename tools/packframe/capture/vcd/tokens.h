/* A VCD as a sequence of tokens with white space between them. */
#ifndef CAPTURE_VCD_TOKENS_H
#define CAPTURE_VCD_TOKENS_H

#include "capture/capture.h"

#include <string.h>

#define VCD_MAX_TOKEN ((size_t)1 << 20)
#define VCD_READ_SIZE ((size_t)1 << 16)

/* Valid until the buffer is next filled. The length is 0 at the end, and after a failure. */
struct token {
    const char *text;
    size_t length;
};

struct tokens {
    FILE *file;
    const char *name;
    int64_t offset; /* of the buffer in the file */
    const char *at;
    const char *end; /* of the last token that is whole in the buffer */
    size_t filled;
    bool may_be_cut; /* the file ends with the latest token, and has no line end */
    bool failed;     /* and it is reported */
    char buffer[VCD_MAX_TOKEN + 1];
};

/* To an offset that is not inside a token. */
bool tokens_go_to(struct tokens *tokens, int64_t offset);
int64_t tokens_position(const struct tokens *tokens);

/* False if no token is left. */
bool tokens_fill(struct tokens *tokens);

static inline bool is_white(char character) {
    return (unsigned char)character <= ' ';
}

/* Whether the next token can be taken while the latest stays valid. */
static inline bool token_is_waiting(const struct tokens *tokens) {
    return tokens->at < tokens->end;
}

static inline struct token next_token(struct tokens *tokens) {
    if (!token_is_waiting(tokens) && !tokens_fill(tokens)) {
        return (struct token){"", 0};
    }

    /* A whole token lies ahead, so neither loop can leave the buffer. */
    const char *start = tokens->at;
    while (is_white(*start)) {
        start++;
    }
    const char *end = start + 1;
    while (!is_white(*end)) {
        end++;
    }

    tokens->at = end;
    return (struct token){start, (size_t)(end - start)};
}

static inline bool token_is(struct token token, const char *word) {
    return token.length == strlen(word) && memcmp(token.text, word, token.length) == 0;
}

/* As much of a token as a message shows, for "%.*s". */
static inline int shown_length(struct token token) {
    const size_t most = 40;
    return (int)(token.length < most ? token.length : most);
}

/* Passes the next $end. False if there is none. */
bool skip_section(struct tokens *tokens);

/* Reports a fault in the current line, unless one is reported already. Returns false. */
bool refuse_line(struct tokens *tokens, const char *format, ...) PRINTF_LIKE(2);

#endif
