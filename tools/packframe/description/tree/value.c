#include "description/tree/value.h"

#include "description/tree/characters.h"
#include "description/tree/expression.h"
#include "io/numbers.h"

#define CELL_BITS 32U
#define FIRST_CAPACITY 16U

struct value_reader {
    struct arena *arena;
    struct expression text; /* the place, and the first macro and fault */
    struct name_list *references;

    uint8_t *bytes;
    size_t size, capacity;
};

const char *read_reference(struct arena *arena, const char **text) {
    const char *at = *text;
    if (!take_character(&at, '&')) {
        return NULL;
    }

    const bool is_braced = take_character(&at, '{');
    const size_t length = is_braced ? strcspn(at, "{};" SPACES) : word_length(at);
    if (length == 0 || (is_braced && at[length] != '}')) {
        return NULL;
    }

    *text = at + length + is_braced;
    return arena_text(arena, at, length);
}

static void add_byte(struct value_reader *reader, uint8_t byte) {
    if (reader->size == reader->capacity) {
        reader->capacity = reader->size == 0 ? FIRST_CAPACITY : 2 * reader->size;
        uint8_t *larger = arena_take(reader->arena, reader->capacity);
        if (reader->size != 0) {
            memcpy(larger, reader->bytes, reader->size);
        }
        reader->bytes = larger;
    }
    reader->bytes[reader->size++] = byte;
}

static void fail(struct value_reader *reader, const char *fault) {
    if (reader->text.fault == NULL) {
        reader->text.fault = fault;
    }
}

/* And labels, which may stand anywhere in a value. Gives the next character. */
static char skip_spaces(struct value_reader *reader) {
    for (;;) {
        const char *at = reader->text.at + strspn(reader->text.at, SPACES);
        const size_t length = word_length(at);
        if (length == 0 || at[length] != ':') {
            reader->text.at = at;
            return *at;
        }
        reader->text.at = at + length + 1;
    }
}

static bool take_reference(struct value_reader *reader) {
    const char *target = read_reference(reader->arena, &reader->text.at);
    if (target != NULL) {
        add_name(reader->arena, &reader->references, target);
    }
    return target != NULL;
}

static void read_cell(struct value_reader *reader, unsigned bits) {
    const uint64_t value = take_reference(reader) ? 0 : read_primary(&reader->text).value;

    /* dtc lets a negative number through. */
    const uint64_t mask = UINT64_MAX >> (64 - bits);
    if (value > mask && (value | mask) != UINT64_MAX && reader->text.macro == NULL) {
        fail(reader, "has a number that is too large for its cell");
    }

    for (; bits > 0; bits -= 8) {
        add_byte(reader, (uint8_t)(value >> (bits - 8)));
    }
}

static void read_cells(struct value_reader *reader, unsigned bits) {
    reader->text.at++;
    while (reader->text.fault == NULL && skip_spaces(reader) != '>') {
        const char next = *reader->text.at;
        if (is_word_character(next) || is_one_of(next, "&('")) {
            read_cell(reader, bits);
        } else {
            fail(reader, "must hold whole numbers between '<' and '>', with sums in parentheses");
        }
    }
    take_character(&reader->text.at, '>');
}

static void read_sized_cells(struct value_reader *reader) {
    reader->text.at += strlen("/bits/");
    const uint64_t bits = read_primary(&reader->text).value;

    const bool is_size = bits == 8 || bits == 16 || bits == 32 || bits == 64;
    if (!is_size || skip_spaces(reader) != '<') {
        fail(reader, "has a malformed /bits/");
        return;
    }
    read_cells(reader, (unsigned)bits);
}

static void read_bytes(struct value_reader *reader) {
    reader->text.at++;
    while (skip_spaces(reader) != ']') {
        const char *at = reader->text.at;
        if (hex_digit(at[0]) < 0 || hex_digit(at[1]) < 0) {
            fail(reader, "must hold pairs of hex digits between '[' and ']'");
            return;
        }
        add_byte(reader, (uint8_t)(hex_digit(at[0]) * 16 + hex_digit(at[1])));
        reader->text.at += 2;
    }
    reader->text.at++;
}

static void read_string(struct value_reader *reader) {
    const size_t length = quoted_length(reader->text.at);
    if (length == 0) {
        fail(reader, "lacks its closing quote");
        return;
    }

    const char *closing = reader->text.at + length - 1;
    for (const char *at = reader->text.at + 1; at < closing;) {
        add_byte(reader, take_escaped(&at));
    }
    add_byte(reader, '\0');
    reader->text.at = closing + 1;
}

static void read_part(struct value_reader *reader) {
    const char next = skip_spaces(reader);
    if (next == '"') {
        read_string(reader);
    } else if (next == '<') {
        read_cells(reader, CELL_BITS);
    } else if (next == '[') {
        read_bytes(reader);
    } else if (starts_with(reader->text.at, "/bits/")) {
        read_sized_cells(reader);
    } else if (isalpha((unsigned char)next) || next == '_') {
        read_primary(&reader->text); /* a macro for the whole part */
    } else if (!take_reference(reader)) {
        fail(reader, "must be <numbers> or a \"string\"");
    }
}

/* The end of the statement or else of the line, short of any brace. */
static const char *end_of_bad_value(const char *start) {
    return start + strcspn(start, ";{}\n" BREAKS);
}

struct property_value read_value(struct arena *arena, const char **text) {
    struct value_reader reader = {.arena = arena, .text = {.at = *text}};
    const char *part_end = NULL;
    do {
        read_part(&reader);
        part_end = reader.text.at;
        reader.text.at += strspn(part_end, SPACES);
    } while (reader.text.fault == NULL && take_character(&reader.text.at, ','));

    if (reader.text.fault != NULL) {
        *text = end_of_bad_value(*text);
    } else if (skip_spaces(&reader) == ';') {
        *text = reader.text.at + 1;
    } else {
        fail(&reader, "lacks its ';'");
        *text = part_end;
    }

    struct property_value value = {
        .bytes = reader.bytes,
        .size = reader.size,
        .references = reader.references,
        .fault = reader.text.fault,
    };
    if (reader.text.macro != NULL) {
        value.macro = arena_text(arena, reader.text.macro, reader.text.macro_length);
    }
    return value;
}
