/* The EDID's fixed header shows how a dump is laid out: how many words come before the data on a
 * line, and whether its words are byte-swapped. Later lines are read the same way. */
#include "description/edid_text.h"

#include "description/dump_words.h"
#include "io/report.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define BLOCK_SIZE ((size_t)PF_EDID_BLOCK_SIZE)
#define EXTENSION_COUNT_AT 126
#define MAX_PREFIX_WORDS 32
#define NO_OFFSET SIZE_MAX

/* A title may open with a word or two that look like hex. A line of data has more bytes. */
#define LEAST_LINE_BYTES 4

static const uint8_t header[EDID_HEADER_SIZE] = {0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};

struct dump {
    uint8_t *bytes;
    size_t size, limit;

    size_t prefix_words; /* an offset, or a log's time stamp */
    bool swapped;        /* hexdump and od print little-endian words */
    size_t line_bytes;   /* to take from each line, as a text column may look like hex; or 0 */
    int offset_radix;
};

/* Appends the hex words that open `text`. False if it stopped at a word that is not hex. */
static bool append_words(struct dump *dump, const char *text, size_t limit) {
    struct dump_word word;
    while (dump->size < limit && take_dump_word(&text, &word)) {
        const size_t count = dump_word_size(&word);
        if (count == 0) {
            return false;
        }
        for (size_t i = 0; i < count && dump->size < limit; i++) {
            dump->bytes[dump->size++] = dump_word_byte(&word, dump->swapped ? count - 1 - i : i);
        }
    }
    return true;
}

/* A header may run over several lines, as in a column of bytes. */
static bool opens_with_header(struct dump *dump, const char *text) {
    dump->size = 0;
    for (;;) {
        const size_t before = dump->size;
        append_words(dump, text, EDID_HEADER_SIZE);
        if (dump->size == before || memcmp(dump->bytes, header, dump->size) != 0) {
            return false;
        }
        if (dump->size == EDID_HEADER_SIZE) {
            return true;
        }
        text = skip_dump_words(line_after(text), dump->prefix_words);
    }
}

/* Tries each word of the line as the header's first, in both byte orders. */
static bool find_header(struct dump *dump, const char *line) {
    for (dump->prefix_words = 0; dump->prefix_words < MAX_PREFIX_WORDS; dump->prefix_words++) {
        dump->swapped = false;
        if (opens_with_header(dump, line)) {
            return true;
        }
        dump->swapped = true;
        if (opens_with_header(dump, line)) {
            return true;
        }

        struct dump_word word;
        if (!take_dump_word(&line, &word)) {
            break;
        }
    }
    return false;
}

/* The offset that opens a line, or NO_OFFSET. */
static size_t line_offset(const char *line, int radix) {
    char *end = NULL;
    const unsigned long long value = strtoull(line, &end, radix);
    const bool on_this_line = end != line && end <= line + strcspn(line, "\n");
    return on_this_line && value <= MAX_EDID_SIZE ? (size_t)value : NO_OFFSET;
}

/* The radix in which the second line's offset is the size of the first. od's default is octal. */
static int find_offset_radix(const char *second_line, size_t line_bytes) {
    if (line_offset(second_line, 16) == line_bytes) {
        return 16;
    }
    if (line_offset(second_line, 8) == line_bytes) {
        return 8;
    }
    return 10;
}

/* Whether the next line has a prefix too, and not just this one a title such as "edid = {". */
static bool prefix_repeats(const char *first, const char *second) {
    struct dump_word own;
    struct dump_word next;
    take_dump_word(&first, &own);
    if (!take_dump_word(&second, &next)) {
        return false;
    }

    const bool numbered =
        isdigit((unsigned char)own.digits[0]) && isdigit((unsigned char)next.digits[0]);
    return numbered || strncmp(own.digits, next.digits, (size_t)(first - own.digits)) == 0;
}

static size_t power_of_two_within(size_t value) {
    size_t power = 1;
    while (2 * power <= value) {
        power *= 2;
    }
    return power;
}

/* How many of the bytes read from the first line are data, and not the start of a text column.
 * `stated` is the second line's offset. */
static size_t data_in_first_line(size_t read, size_t stated) {
    if (stated == read || read >= BLOCK_SIZE) {
        return read;
    }
    if (stated > 0 && stated < read) {
        return stated;
    }
    return power_of_two_within(read);
}

/* Reads the line with the header, and learns from it and from the next how to read the rest. */
static void read_first_line(struct dump *dump, const char *line, const char *second) {
    dump->size = 0;
    const bool all_hex = append_words(dump, skip_dump_words(line, dump->prefix_words), dump->limit);

    const bool prefixed = dump->prefix_words > 0 && prefix_repeats(line, second);
    if (!prefixed) {
        dump->prefix_words = 0;
    }

    const bool may_have_text_column = prefixed || !all_hex;
    if (may_have_text_column) {
        dump->size = data_in_first_line(dump->size, prefixed ? line_offset(second, 16) : NO_OFFSET);
        dump->line_bytes = dump->size;
    }
    dump->offset_radix = find_offset_radix(second, dump->size);
}

/* hexdump prints "*" for lines that repeat the one before, and then the offset where that ends. */
static void repeat_line(struct dump *dump, const char *next) {
    const size_t end = line_offset(next, dump->offset_radix);
    if (dump->line_bytes == 0 || end == NO_OFFSET) {
        return;
    }

    for (; dump->size < end && dump->size < dump->limit; dump->size++) {
        dump->bytes[dump->size] = dump->bytes[dump->size - dump->line_bytes];
    }
}

/* False if the line ends the dump. */
static bool read_later_line(struct dump *dump, const char *line) {
    if (line[strspn(line, " \t")] == '*') {
        repeat_line(dump, line_after(line));
        return true;
    }

    const size_t before = dump->size;
    size_t limit = dump->limit;
    if (dump->line_bytes != 0 && before + dump->line_bytes < limit) {
        limit = before + dump->line_bytes;
    }

    const bool all_hex = append_words(dump, skip_dump_words(line, dump->prefix_words), limit);
    if (all_hex || dump->size - before >= LEAST_LINE_BYTES) {
        return true;
    }

    /* A title may stand between blocks, but not inside one. */
    dump->size = before;
    return before % BLOCK_SIZE == 0;
}

static void read_dump(struct dump *dump, const char *first) {
    const char *line = filled_line_after(first);
    read_first_line(dump, first, line);

    for (; *line != '\0' && dump->size < dump->limit; line = filled_line_after(line)) {
        if (!read_later_line(dump, line)) {
            return;
        }
        if (dump->size >= BLOCK_SIZE) {
            dump->limit = BLOCK_SIZE * (1U + dump->bytes[EXTENSION_COUNT_AT]);
        }
    }
}

bool has_edid_header(char *text) {
    uint8_t bytes[EDID_HEADER_SIZE];
    struct dump dump = {.bytes = bytes};
    blank_comments(text);

    for (const char *line = text; *line != '\0'; line = line_after(line)) {
        if (find_header(&dump, line)) {
            return true;
        }
    }
    return false;
}

bool parse_edid_text(const char *name, char *text, uint8_t edid[MAX_EDID_SIZE], size_t *size) {
    struct dump dump = {.bytes = edid, .limit = MAX_EDID_SIZE};
    blank_comments(text);

    const char *line = text;
    unsigned number = 1;
    while (*line != '\0' && !find_header(&dump, line)) {
        line = line_after(line);
        number++;
    }
    if (*line == '\0') {
        return failure("%s holds no EDID: its header, 00 ff ff ff ff ff ff 00, is not there in "
                       "binary or in hex",
                       name);
    }

    read_dump(&dump, line);
    *size = dump.size;
    if (dump.size < BLOCK_SIZE) {
        return failure("%s: the hex dump from line %u breaks off after %zu bytes; an EDID has at "
                       "least 128",
                       name, number, dump.size);
    }
    return true;
}
