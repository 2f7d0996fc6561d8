#include "description/edid/encodings.h"

#include "description/edid/binary.h"
#include "description/edid/dump_words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define BITS_PER_DIGIT 6
#define VERSION_AT 18

/* No program wraps base64 more tightly, and few words of prose are as long. */
#define LEAST_LINE_DIGITS 16

#define CELL_DIGITS 8

/* What a stretch of text decodes to. It may hold several EDIDs. */
struct run {
    uint8_t bytes[MAX_EDID_SIZE];
    size_t size;
    const char *start;
    const char *end; /* of the last whole block, or of all while there is none */
};

static void append_byte(struct run *run, uint8_t byte, const char *after) {
    if (run->size == sizeof run->bytes) {
        return;
    }

    run->bytes[run->size++] = byte;
    if (run->size < EDID_BLOCK_SIZE || run->size % EDID_BLOCK_SIZE == 0) {
        run->end = after;
    }
}

/* False if the list is full. */
static bool add_run(const char *text, const struct run *run, const char *form,
                    struct dump_list *list) {
    const size_t first = list->count;
    find_binary_dumps(run->bytes, run->size, 0, list);

    /* Each byte took at least a character, so these places keep the EDIDs in order. */
    for (size_t i = first; i < list->count; i++) {
        list->dumps[i].start += (size_t)(run->start - text);
        list->dumps[i].end = (size_t)(run->end - text);
        list->dumps[i].form = form;
    }
    return !list->overflowed && !list->out_of_memory;
}

#define SHARED_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

struct base64 {
    const char *alphabet;
    uint32_t bits;
    unsigned bit_count;
};

/* Moves past the next digit and returns its value; or -1. JSON may write '/' as "\/". */
static int take_digit(const char **text, const char *alphabet) {
    const char *at = strncmp(*text, "\\/", 2) == 0 ? *text + 1 : *text;
    const char *found = *at != '\0' ? strchr(alphabet, *at) : NULL;
    if (found == NULL) {
        return -1;
    }

    *text = at + 1;
    return (int)(found - alphabet);
}

static size_t count_digits(const char *text, const char *alphabet) {
    size_t count = 0;
    while (take_digit(&text, alphabet) >= 0) {
        count++;
    }
    return count;
}

/* Returns what follows the digits. */
static const char *decode_digits(struct base64 *state, const char *text, struct run *run) {
    for (;;) {
        const int digit = take_digit(&text, state->alphabet);
        if (digit < 0) {
            return text;
        }

        state->bits = state->bits << BITS_PER_DIGIT | (uint32_t)digit;
        state->bit_count += BITS_PER_DIGIT;
        if (state->bit_count >= 8) {
            state->bit_count -= 8;
            append_byte(run, (uint8_t)(state->bits >> state->bit_count), text);
        }
    }
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* The alphabet in which the text opens with the header, or NULL. */
static const char *alphabet_of_header(const char *text) {
    if (starts_with(text, "AP///////w") || starts_with(text, "AP\\/\\/\\/\\/\\/\\/\\/w")) {
        return SHARED_DIGITS "+/";
    }
    return starts_with(text, "AP_______w") ? SHARED_DIGITS "-_" : NULL;
}

/* Past what parts the lines of a long string: margins, quoting, escapes, and the + that joins. */
static const char *skip_line_break(const char *text) {
    static const char *const marks[] = {" ", "\t",  "\n",  "\"",  "'",    ">",  "#",
                                        "*", "\\n", "\\r", "\\t", "\\\n", "+ ", "+\n"};

    size_t i = 0;
    while (i < sizeof marks / sizeof *marks) {
        if (starts_with(text, marks[i])) {
            text += strlen(marks[i]);
            i = 0;
        } else {
            i++;
        }
    }
    return text;
}

/* A short piece is the last line only if it ends a block; else it is some other word. */
static bool goes_on_with(const struct base64 *state, const struct run *run, const char *piece) {
    const size_t digits = count_digits(piece, state->alphabet);
    if (digits == 0 || alphabet_of_header(piece) != NULL) {
        return false;
    }

    const size_t size = run->size + (state->bit_count + digits * BITS_PER_DIGIT) / 8;
    return digits >= LEAST_LINE_DIGITS || size % EDID_BLOCK_SIZE == 0;
}

static void decode_base64(const char *alphabet, struct run *run) {
    struct base64 state = {.alphabet = alphabet};
    const char *piece = run->start;
    do {
        piece = skip_line_break(decode_digits(&state, piece, run));
    } while (run->size < sizeof run->bytes && goes_on_with(&state, run, piece));
}

/* A picture in base64 may have a line that opens like an EDID. */
static bool is_edid(const struct run *run) {
    if (run->size < EDID_HEADER_SIZE || memcmp(run->bytes, edid_header, EDID_HEADER_SIZE) != 0) {
        return false;
    }
    return run->size <= VERSION_AT || run->bytes[VERSION_AT] == 1;
}

void find_base64_dumps(const char *text, struct dump_list *list) {
    struct run run;
    for (const char *at = strstr(text, "AP"); at != NULL; at = strstr(at + 1, "AP")) {
        const bool after_escape = at - text >= 2 && at[-2] == '\\';
        const bool inside_word = at != text && isalnum((unsigned char)at[-1]) && !after_escape;
        const char *alphabet = alphabet_of_header(at);
        if (inside_word || alphabet == NULL) {
            continue;
        }

        run.size = 0;
        run.start = run.end = at;
        decode_base64(alphabet, &run);
        if (is_edid(&run) && !add_run(text, &run, "base64", list)) {
            return;
        }
        at = run.end - 1;
    }
}

static void decode_cells(struct run *run) {
    const char *text = run->start;
    while (strncmp(text, "0x", 2) == 0 && run->size < sizeof run->bytes) {
        struct dump_word word;
        take_dump_word(&text, &word);
        if (word.leading == 0 || word.leading > CELL_DIGITS) {
            return;
        }

        const unsigned long cell = strtoul(word.digits, NULL, 16);
        for (int shift = 24; shift >= 0; shift -= 8) {
            append_byte(run, (uint8_t)(cell >> shift), text);
        }
        text += strspn(text, " \t\n");
    }
}

void find_cell_dumps(const char *text, struct dump_list *list) {
    static const char header[] = "0xffffff 0xffffff00 ";
    struct run run;
    for (const char *at = strstr(text, header); at != NULL; at = strstr(run.end, header)) {
        run.size = 0;
        run.start = run.end = at;
        decode_cells(&run);
        if (is_edid(&run) && !add_run(text, &run, "list of cells", list)) {
            return;
        }
    }
}
