/* The EDID's fixed header shows how a dump is laid out: how many words come before the data on a
 * line, and whether its words are byte-swapped. Later lines are read the same way. */
#include "description/edid_text.h"

#include "cli/report.h"
#include "io/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define BLOCK ((size_t)128)
#define HEADER_SIZE ((size_t)8)
#define MAX_PREFIX_WORDS 32

static const uint8_t header[HEADER_SIZE] = {0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};

/* A run of letters and digits, less the 0x, x, h or u that mark it as hex. */
struct word {
    const char *digits;
    size_t length; /* 0 if it is not hex */
};

struct dump {
    uint8_t *bytes;
    size_t size, limit;
    size_t prefix_words; /* an offset, or a log's time stamp */
    bool swapped;        /* hexdump and od print little-endian words */
    size_t line_bytes;   /* if lines have a prefix: a text column may look like more hex */
};

/* Stays on its line. */
static bool next_word(const char **cursor, struct word *word) {
    const char *start = *cursor;
    while (*start != '\0' && *start != '\n' && !isalnum((unsigned char)*start)) {
        start++;
    }
    const char *end = start;
    while (isalnum((unsigned char)*end)) {
        end++;
    }
    *cursor = end;
    const int first = tolower(start[0]);
    word->digits =
        start + (first == '0' && tolower(start[1]) == 'x' ? 2 : first == 'x' || first == 'h');
    const char *stop = word->digits;
    while (hex_digit(*stop) >= 0) {
        stop++;
    }
    const bool has_suffix = stop + 1 == end && (tolower(*stop) == 'h' || tolower(*stop) == 'u');
    word->length = stop == end || has_suffix ? (size_t)(stop - word->digits) : 0;
    word->length = word->length > 1 && word->length % 2 != 0 ? 0 : word->length;
    return end != start;
}

/* Appends the hex words that open `text`, and says whether they were all of its line. */
static bool append_words(struct dump *dump, const char *text, size_t limit) {
    struct word word;
    while (dump->size < limit && next_word(&text, &word)) {
        const size_t count = (word.length + 1) / 2;
        if (count == 0) {
            return false;
        }
        for (size_t i = 0; i < count && dump->size < limit; i++) {
            const char *pair = word.digits + 2 * (dump->swapped ? count - 1 - i : i);
            dump->bytes[dump->size++] =
                (uint8_t)(word.length == 1 ? hex_digit(pair[0])
                                           : 16 * hex_digit(pair[0]) + hex_digit(pair[1]));
        }
    }
    return true;
}

static const char *line_after(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

static const char *skip_words(const char *line, size_t count) {
    struct word word;
    while (count > 0 && next_word(&line, &word)) {
        count--;
    }
    return line;
}

/* A header may run over several lines, as in a column of bytes. */
static bool opens_with_header(struct dump *dump, const char *text, size_t prefix_words) {
    dump->size = 0;
    for (size_t lines = 0; lines < HEADER_SIZE; lines++) {
        const size_t before = dump->size;
        append_words(dump, text, HEADER_SIZE);
        if (dump->size == before || dump->size == HEADER_SIZE ||
            memcmp(dump->bytes, header, dump->size) != 0) {
            break;
        }
        text = skip_words(line_after(text), prefix_words);
    }
    return dump->size == HEADER_SIZE && memcmp(dump->bytes, header, HEADER_SIZE) == 0;
}

static bool find_header(struct dump *dump, const char *line) {
    struct word word;
    for (dump->prefix_words = 0; dump->prefix_words < MAX_PREFIX_WORDS; dump->prefix_words++) {
        for (int swapped = 0; swapped < 2; swapped++) {
            dump->swapped = swapped;
            if (opens_with_header(dump, line, dump->prefix_words)) {
                return true;
            }
        }
        if (!next_word(&line, &word)) {
            break;
        }
    }
    return false;
}

static void blank_comments(char *text) {
    for (char *at = text; *at != '\0'; at++) {
        const bool after_space = at == text || isspace((unsigned char)at[-1]) || at[-1] == ',';
        if (after_space &&
            ((at[0] == '/' && (at[1] == '/' || at[1] == '*')) || (at[0] == '#' && at[1] == ' '))) {
            /* Never past the line: a dump's text column may hold these marks by chance. */
            const bool closes = at[1] == '*';
            while (at[1] != '\0' && at[1] != '\n' && !(closes && at[0] == '*' && at[1] == '/')) {
                *at++ = ' ';
            }
            *at = ' ';
        }
    }
}

/* The offset that opens a line; SIZE_MAX if there is none. */
static size_t line_offset(const char *line, int radix) {
    char *end = NULL;
    const unsigned long long value = strtoull(line, &end, radix);
    return end != line && end <= line + strcspn(line, "\n") && value <= MAX_EDID_SIZE
               ? (size_t)value
               : SIZE_MAX;
}

/* hexdump prints "*" for lines that repeat the one before, and then the offset where that ends. */
static void repeat_line(struct dump *dump, const char *next, int radix) {
    const size_t end = line_offset(next, radix);
    for (; dump->line_bytes != 0 && end != SIZE_MAX && dump->size < end && dump->size < dump->limit;
         dump->size++) {
        dump->bytes[dump->size] = dump->bytes[dump->size - dump->line_bytes];
    }
}

static size_t power_of_two_within(size_t value) {
    size_t power = 1;
    while (2 * power <= value) {
        power *= 2;
    }
    return power;
}

/* Whether the next line has a prefix too, and not just this one a title such as "edid = {". */
static bool prefix_repeats(const struct dump *dump, const char *first, const char *second) {
    struct word own;
    struct word next;
    next_word(&first, &own);
    if (dump->prefix_words == 0 || !next_word(&second, &next)) {
        return false;
    }
    const bool numbered =
        isdigit((unsigned char)own.digits[0]) && isdigit((unsigned char)next.digits[0]);
    return numbered || strncmp(own.digits, next.digits, (size_t)(first - own.digits)) == 0;
}

static const char *skip_blank_lines(const char *text) {
    while (*text != '\0' && text[strspn(text, " \t")] == '\n') {
        text = line_after(text);
    }
    return text;
}

static void read_dump(struct dump *dump, const char *line) {
    dump->size = 0;
    const bool all_hex = append_words(dump, skip_words(line, dump->prefix_words), dump->limit);
    const char *second = skip_blank_lines(line_after(line));
    const bool prefixed = prefix_repeats(dump, line, second);
    dump->prefix_words = prefixed ? dump->prefix_words : 0;
    const size_t stated = prefixed ? line_offset(second, 16) : SIZE_MAX;
    if (stated != dump->size && (prefixed || !all_hex) && dump->size < BLOCK) {
        dump->size = stated < dump->size && stated > 0 ? stated : power_of_two_within(dump->size);
    }
    dump->line_bytes = prefixed || !all_hex ? dump->size : 0;
    const int radix = stated == dump->size ? 16 : line_offset(second, 8) == dump->size ? 8 : 10;
    for (line = second; *line != '\0' && dump->size < dump->limit;
         line = skip_blank_lines(line_after(line))) {
        const size_t before = dump->size;
        const size_t end = dump->line_bytes != 0 && before + dump->line_bytes < dump->limit
                               ? before + dump->line_bytes
                               : dump->limit;
        if (line[strspn(line, " \t")] == '*') {
            repeat_line(dump, line_after(line), radix);
        } else if (!append_words(dump, skip_words(line, dump->prefix_words), end) &&
                   dump->size - before < 4) {
            dump->size = before;
            if (before % BLOCK != 0) { /* a title may stand between blocks, but not inside one */
                break;
            }
        }
        if (dump->size >= BLOCK) {
            dump->limit = BLOCK * (1U + dump->bytes[BLOCK - 2]);
        }
    }
}

bool parse_edid_text(const char *name, char *text, uint8_t edid[MAX_EDID_SIZE], size_t *size) {
    struct dump dump = {.bytes = edid, .limit = MAX_EDID_SIZE};
    blank_comments(text);
    unsigned number = 1;
    for (const char *line = text; *line != '\0'; line = line_after(line), number++) {
        if (find_header(&dump, line)) {
            read_dump(&dump, line);
            *size = dump.size;
            return dump.size >= BLOCK || failure("%s: the hex dump from line %u breaks off after "
                                                 "%zu bytes; an EDID has at least 128",
                                                 name, number, dump.size);
        }
    }
    return failure(
        "%s holds no EDID: its header, 00 ff ff ff ff ff ff 00, is not there in binary or in hex",
        name);
}
