#include "capture/vcd/tokens.h"

#include "io/phrase.h"
#include "io/seek.h"

#include <errno.h>
#include <inttypes.h>

static bool refuse_unreadable(struct tokens *tokens) {
    tokens->failed = true;
    return failure("cannot read %s: %s", tokens->name, strerror(errno));
}

bool tokens_go_to(struct tokens *tokens, int64_t offset) {
    tokens->offset = offset;
    tokens->at = tokens->buffer;
    tokens->end = tokens->buffer;
    tokens->filled = 0;
    tokens->may_be_cut = false;
    if (!file_seek(tokens->file, offset)) {
        return refuse_unreadable(tokens);
    }
    return true;
}

int64_t tokens_position(const struct tokens *tokens) {
    return tokens->offset + (tokens->at - tokens->buffer);
}

/* Leaves the start of the next token, if the buffer has it. */
static void discard_what_is_read(struct tokens *tokens) {
    size_t used = (size_t)(tokens->at - tokens->buffer);
    while (used < tokens->filled && is_white(tokens->buffer[used])) {
        used++;
    }

    tokens->filled -= used;
    tokens->offset += (int64_t)used;
    memmove(tokens->buffer, tokens->buffer + used, tokens->filled);
    tokens->at = tokens->buffer;
    tokens->end = tokens->buffer;
}

static const char *end_of_whole_tokens(const struct tokens *tokens) {
    const char *end = tokens->buffer + tokens->filled;
    while (end > tokens->buffer && !is_white(end[-1])) {
        end--;
    }
    while (end > tokens->buffer && is_white(end[-1])) {
        end--;
    }
    return end;
}

static bool take_last_token(struct tokens *tokens) {
    if (ferror(tokens->file)) {
        return refuse_unreadable(tokens);
    }
    if (tokens->filled == 0) {
        return false;
    }

    tokens->buffer[tokens->filled] = '\n';
    tokens->end = tokens->buffer + tokens->filled;
    tokens->may_be_cut = true;
    return true;
}

bool tokens_fill(struct tokens *tokens) {
    while (!tokens->failed && !token_is_waiting(tokens)) {
        discard_what_is_read(tokens);
        if (tokens->filled > VCD_MAX_TOKEN) {
            return refuse_line(tokens, "a value or a name is longer than %zu characters",
                               VCD_MAX_TOKEN);
        }

        /* Reading stops just past the limit, so that no longer token is ever whole. */
        const size_t room = VCD_MAX_TOKEN + 1 - tokens->filled;
        char *fresh = tokens->buffer + tokens->filled;
        const size_t size =
            fread(fresh, 1, room < VCD_READ_SIZE ? room : VCD_READ_SIZE, tokens->file);
        if (size == 0) {
            return take_last_token(tokens);
        }

        const char *nul = memchr(fresh, '\0', size);
        if (nul != NULL) {
            tokens->at = nul;
            return refuse_line(tokens, "it has a NUL byte, so the file is damaged");
        }
        tokens->filled += size;
        tokens->end = end_of_whole_tokens(tokens);
    }
    return !tokens->failed;
}

bool skip_section(struct tokens *tokens) {
    struct token token = next_token(tokens);
    while (token.length > 0 && !token_is(token, "$end")) {
        token = next_token(tokens);
    }
    return token.length > 0;
}

/* Lines are counted only for a message, which keeps that work out of the reading. */
static uint64_t current_line(struct tokens *tokens) {
    uint64_t left = (uint64_t)tokens_position(tokens);
    uint64_t line = 1;
    rewind(tokens->file);

    while (left > 0) {
        const size_t wanted = left < VCD_READ_SIZE ? (size_t)left : VCD_READ_SIZE;
        const size_t size = fread(tokens->buffer, 1, wanted, tokens->file);
        for (size_t i = 0; i < size; i++) {
            line += tokens->buffer[i] == '\n';
        }
        left = size == wanted ? left - size : 0;
    }
    return line;
}

bool refuse_line(struct tokens *tokens, const char *format, ...) {
    if (tokens->failed) {
        return false;
    }

    va_list values;
    va_start(values, format);
    const struct phrase reason = phrase_of_list(format, values);
    va_end(values);

    const uint64_t line = current_line(tokens);
    tokens->failed = true;
    tokens->end = tokens->at;
    return failure("%s, line %" PRIu64 ": %s", tokens->name, line, reason.text);
}
