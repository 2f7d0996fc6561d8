#include "description/edid/hex_layout.h"

#include "description/edid/dump_words.h"
#include "description/edid/dumps.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define MAX_PREFIX_WORDS 32

/* A text column cannot print the header's six FF bytes. */
#define LEAST_COLUMN_DOTS 6

/* Counts in *matched the bytes that go on with the header. False if one departs from it. */
static bool match_header(const char *text, bool swapped, size_t *matched) {
    struct dump_word word;
    while (*matched < EDID_HEADER_SIZE && take_dump_word(&text, &word)) {
        /* A whole EDID in one word may have the shell's prompt stuck to it. */
        const bool is_whole = word.leading >= 2 * EDID_BLOCK_SIZE;
        const size_t count = is_whole ? word.leading / 2 : dump_word_size(&word);
        if (count == 0) {
            break;
        }

        for (size_t i = 0; i < count && *matched < EDID_HEADER_SIZE; i++) {
            if (dump_word_byte(&word, swapped ? count - 1 - i : i) != edid_header[(*matched)++]) {
                return false;
            }
        }
    }
    return true;
}

/* A header may run over several lines, as in a column of bytes. */
static bool opens_with_header(const char *text, size_t prefix_words, bool swapped) {
    size_t matched = 0;
    for (;;) {
        const size_t before = matched;
        if (!match_header(text, swapped, &matched) || matched == before) {
            return false;
        }
        if (matched == EDID_HEADER_SIZE) {
            return true;
        }
        if (prefix_words >= MAX_PREFIX_WORDS) {
            return false;
        }
        text = skip_dump_words(line_after(text), prefix_words);
    }
}

bool find_hex_header(const char *line, struct hex_header *header) {
    *header = (struct hex_header){.line = line, .data = line};
    for (;; header->prefix_words++) {
        if (opens_with_header(header->data, header->prefix_words, false)) {
            return true;
        }
        if (opens_with_header(header->data, header->prefix_words, true)) {
            header->swapped = true;
            return true;
        }

        struct dump_word word;
        if (!take_dump_word(&header->data, &word)) {
            return false;
        }
    }
}

/* The hex words in a row, and what ends them. */
struct hex_row {
    size_t words, bytes;
    size_t word_size; /* of the first */
    bool has_bars;    /* ':', ']' or '|' between its words, which elsewhere end a prefix */
    bool has_text_column, has_other_words;
};

static struct hex_row measure_row(const char *text, size_t most_words) {
    struct hex_row row = {0};
    while (row.words < most_words) {
        const size_t dots = dots_before_word(text);
        if (row.words > 0 && dots > 1) {
            row.has_text_column = dots >= LEAST_COLUMN_DOTS || dots >= row.bytes;
            break;
        }

        const char *gap = text;
        struct dump_word word;
        if (!take_dump_word(&text, &word)) {
            break;
        }
        if (word.length == 0) {
            row.has_other_words = true;
            break;
        }

        if (row.words == 0) {
            row.word_size = dump_word_size(&word);
        }
        for (; row.words > 0 && gap < word.digits; gap++) {
            row.has_bars |= strchr(":]|", *gap) != NULL;
        }
        row.words++;
        row.bytes += dump_word_size(&word);
    }
    return row;
}

/* Whether data of the same shape as the first line's starts at that word of `line`. */
static bool data_starts_at(const char *line, size_t index, const struct hex_row *first) {
    const struct hex_row row = measure_row(skip_dump_words(line, index), first->words);
    return row.words == first->words && row.bytes == first->bytes &&
           row.word_size == first->word_size && row.has_bars == first->has_bars;
}

/* The line's word of that index as a number, or NO_OFFSET. */
static size_t number_at(const char *line, size_t index, int radix) {
    const char *cursor = skip_dump_words(line, index);
    struct dump_word word;
    if (!take_dump_word(&cursor, &word)) {
        return NO_OFFSET;
    }

    char *end = NULL;
    const unsigned long long value = strtoull(word.digits, &end, radix);
    return end != word.digits && value < NO_OFFSET ? (size_t)value : NO_OFFSET;
}

size_t bytes_before_line(const struct hex_layout *layout, const char *line, int radix) {
    if (layout->prefix_words == 0) {
        return NO_OFFSET;
    }

    const size_t offset = number_at(line, layout->prefix_words - 1, radix);
    const size_t first =
        layout->first_offset != NULL ? number_at(layout->first_offset, 0, radix) : 0;
    if (offset == NO_OFFSET || offset < first || offset - first > MAX_EDID_SIZE) {
        return NO_OFFSET;
    }
    return offset - first;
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

/* An offset that is as wide as a word of data shows by its value. */
static bool is_offset_at(const char *second, size_t index, const struct hex_row *first) {
    return number_at(second, index, 16) == first->bytes &&
           number_at(filled_line_after(second), index, 16) == 2 * first->bytes &&
           data_starts_at(second, index + 1, first);
}

/* A selection often starts in the middle of a line, so the second line decides. */
static size_t count_prefix_words(const struct hex_header *header, const char *second,
                                 const struct hex_row *first) {
    const bool repeats = header->prefix_words > 0 && prefix_repeats(header->line, second);
    if (repeats && data_starts_at(second, header->prefix_words, first)) {
        return header->prefix_words;
    }

    for (size_t index = 0; index < MAX_PREFIX_WORDS; index++) {
        if (data_starts_at(second, index, first)) {
            return is_offset_at(second, index, first) ? index + 1 : index;
        }
    }
    return repeats ? header->prefix_words : 0;
}

static size_t power_of_two_within(size_t value) {
    size_t power = 1;
    while (2 * power <= value) {
        power *= 2;
    }
    return power;
}

/* How many of the first line's bytes are data, and not the start of a remark. `stated` is what
 * the second line's offset says. */
static size_t data_in_first_line(const struct hex_row *row, size_t stated) {
    if (stated >= LEAST_LINE_BYTES && stated <= row->bytes) {
        return stated;
    }
    if (!row->has_other_words || row->bytes >= EDID_BLOCK_SIZE) {
        return row->bytes;
    }
    return power_of_two_within(row->bytes);
}

struct hex_layout learn_hex_layout(const struct hex_header *header) {
    const struct hex_row first = measure_row(header->data, MAX_EDID_SIZE);
    const char *second = filled_line_after(header->data);

    /* A remark after the data may open with words that look like hex. */
    const size_t sure_words =
        first.has_other_words ? power_of_two_within(first.words) : first.words;
    const struct hex_row shape = measure_row(header->data, sure_words);
    struct hex_layout layout = {.prefix_words = count_prefix_words(header, second, &shape)};

    if (header->prefix_words > 0 && layout.prefix_words > 0) {
        const char *word = skip_dump_words(header->line, header->prefix_words - 1);
        layout.first_offset = number_at(word, 0, 16) != NO_OFFSET ? word : NULL;
    }

    const size_t stated = bytes_before_line(&layout, second, 16);
    layout.line_bytes = data_in_first_line(&first, stated);
    layout.numbered = stated == layout.line_bytes ||
                      bytes_before_line(&layout, second, 10) == layout.line_bytes ||
                      bytes_before_line(&layout, second, 8) == layout.line_bytes;

    layout.has_text_column = first.has_text_column;
    const bool may_have_text =
        layout.prefix_words > 0 || first.has_text_column || first.has_other_words;
    layout.fixed_width = may_have_text && first.bytes > 0 && first.bytes < EDID_BLOCK_SIZE;
    return layout;
}
