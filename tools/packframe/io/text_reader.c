#include "io/text_reader.h"

#include "io/utf8.h"

#define ESCAPE 0x1B
#define DROPPED (-2) /* neither a character nor EOF */

static int peek_byte(struct text_reader *reader) {
    if (reader->at == reader->size) {
        reader->size = fread(reader->buffer, 1, sizeof reader->buffer, reader->file);
        reader->at = 0;
    }
    return reader->at < reader->size ? reader->buffer[reader->at] : EOF;
}

static int next_byte(struct text_reader *reader) {
    const int byte = peek_byte(reader);
    if (byte != EOF) {
        reader->at++;
    }
    return byte;
}

void text_reader_init(struct text_reader *reader, FILE *file) {
    *reader = (struct text_reader){.file = file, .unit = 1};
    (void)peek_byte(reader);
    if (reader->size < 2) {
        return;
    }

    /* A wide encoding shows in its byte-order mark, or in the zeros of a first ASCII character. */
    const uint8_t *start = reader->buffer;
    const bool little = (start[0] == 0xFF && start[1] == 0xFE) || (start[0] != 0 && start[1] == 0);
    const bool big = (start[0] == 0xFE && start[1] == 0xFF) || start[0] == 0;
    if (!little && !big) {
        return;
    }

    const uint8_t *upper_half = little ? start + 2 : start;
    const bool is_utf32 = reader->size >= 4 && upper_half[0] == 0 && upper_half[1] == 0;
    reader->unit = is_utf32 ? 4 : 2;
    reader->big_endian = big;
}

static long from_windows_1252(int byte) {
    switch (byte) {
    case 0x93: /* curly quotes */
    case 0x94:
        return '"';
    case 0x96: /* en and em dash */
    case 0x97:
        return '-';
    default:
        return byte;
    }
}

/* A byte that does not begin a UTF-8 sequence is taken as Windows-1252. */
static long next_utf8(struct text_reader *reader) {
    const int first = next_byte(reader);
    const unsigned following = utf8_following(first);
    if (following == 0) {
        return from_windows_1252(first);
    }

    uint32_t code = utf8_lead_bits(first);
    for (unsigned i = 0; i < following; i++) {
        if (!utf8_is_continuation(peek_byte(reader))) {
            return from_windows_1252(first);
        }
        code = utf8_append(code, next_byte(reader));
    }
    return code >= FIRST_BEYOND_ASCII ? (long)code : '?';
}

/* Of UTF-16 or UTF-32. A surrogate needs no pairing, since it ends as '?' either way. */
static long next_wide_unit(struct text_reader *reader) {
    uint32_t code = 0;
    for (unsigned i = 0; i < reader->unit; i++) {
        const int byte = next_byte(reader);
        if (byte == EOF) {
            return EOF;
        }
        const unsigned place = reader->big_endian ? reader->unit - 1 - i : i;
        code |= (uint32_t)byte << 8 * place;
    }
    return code <= LAST_CODE_POINT ? (long)code : '?';
}

static long next_code_point(struct text_reader *reader) {
    return reader->unit == 1 ? next_utf8(reader) : next_wide_unit(reader);
}

/* In rising order. */
static const struct {
    long first, last;
    int ascii;
} substitutes[] = {
    {'\f', '\f', ' '},         {0x001A, 0x001A, DROPPED}, /* DOS's end of file */
    {0x00A0, 0x00A0, ' '},                                /* no-break space */
    {0x2000, 0x200A, ' '},                                /* spaces of set widths */
    {0x200B, 0x200F, DROPPED}, /* zero-width characters and direction marks */
    {0x2010, 0x2015, '-'},     /* hyphens and dashes */
    {0x2018, 0x2019, '\''},    /* curly single quotes */
    {0x201C, 0x201E, '"'},     /* curly double quotes */
    {0x2028, 0x2028, '\n'},    /* line separator */
    {0x202F, 0x202F, ' '},     /* narrow no-break space */
    {0x2212, 0x2212, '-'},     /* minus sign */
    {0x3000, 0x3000, ' '},     /* ideographic space */
    {0xFEFF, 0xFEFF, DROPPED}, /* byte-order mark */
};

static int to_ascii(long code) {
    const size_t count = sizeof substitutes / sizeof *substitutes;
    for (size_t i = 0; i < count && code >= substitutes[i].first; i++) {
        if (code <= substitutes[i].last) {
            return substitutes[i].ascii;
        }
    }
    return code <= '~' ? (int)code : '?';
}

/* Text copied from a terminal may still have its colours: ESC [ parameters letter. */
static int skip_terminal_code(struct text_reader *reader) {
    long code = next_code_point(reader);
    if (code != '[') {
        return to_ascii(code);
    }

    do {
        code = next_code_point(reader);
    } while (code >= ' ' && code < '@');
    return code >= '@' ? DROPPED : to_ascii(code);
}

/* Makes one '\n' of CR, of LF and of CR LF. */
static int unify_line_ending(struct text_reader *reader, int character) {
    const bool ends_pair = reader->after_return && character == '\n';
    reader->after_return = character == '\r';
    if (ends_pair) {
        return DROPPED;
    }
    return character == '\r' ? '\n' : character;
}

int text_next_general(struct text_reader *reader) {
    int character = DROPPED;
    while (character == DROPPED) {
        character = to_ascii(next_code_point(reader));
        if (character == ESCAPE) {
            character = skip_terminal_code(reader);
        }
        character = unify_line_ending(reader, character);
    }
    return character;
}

size_t text_take_plain(struct text_reader *reader, char *text, size_t room) {
    if (reader->unit != 1 || reader->after_return) {
        return 0;
    }

    const uint8_t *bytes = reader->buffer + reader->at;
    const size_t waiting = reader->size - reader->at;
    const size_t limit = waiting < room ? waiting : room;
    size_t count = 0;
    for (; count < limit && bytes[count] >= ' ' && bytes[count] <= '~'; count++) {
        text[count] = (char)bytes[count];
    }

    reader->at += count;
    return count;
}
