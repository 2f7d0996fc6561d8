#include "description/edid/hex_dump.h"

#include "description/edid/dump_words.h"
#include "description/edid/hex_layout.h"
#include "description/edid/named_fields.h"

#include <string.h>

/* How far a dump has been read. */
struct progress {
    size_t size;
    const char *end; /* of the last whole block, or of the first word while there is none */
};

struct hex_reader {
    uint8_t bytes[MAX_EDID_SIZE];
    struct progress read;
    size_t limit;

    bool swapped;
    struct hex_layout layout;
    const char *last_line; /* the last after the first that had data, or NULL */

    bool has_gap; /* bytes seem to have been left out */
    struct progress before_gap;
};

static bool is_between_blocks(const struct hex_reader *reader) {
    return reader->read.size % EDID_BLOCK_SIZE == 0;
}

static void append_byte(struct hex_reader *reader, uint8_t byte, const char *after) {
    const size_t size = ++reader->read.size;
    reader->bytes[size - 1] = byte;
    if (is_between_blocks(reader)) {
        reader->read.end = after;
        reader->limit = announced_size(reader->bytes);
    }

    /* The next EDID may stand where an extension block was announced. */
    const size_t block_start = size - size % EDID_BLOCK_SIZE;
    if (block_start > 0 && size == block_start + EDID_HEADER_SIZE &&
        memcmp(reader->bytes + block_start, edid_header, EDID_HEADER_SIZE) == 0) {
        reader->read.size = block_start;
        reader->limit = block_start;
    }
}

/* Of a word with text stuck to it, such as the shell's prompt: the bytes that complete a block. */
static size_t bytes_before_text(const struct hex_reader *reader, const struct dump_word *word) {
    const size_t reach = reader->read.size + word->leading / 2;
    const size_t whole = reach - reach % EDID_BLOCK_SIZE;
    return whole > reader->read.size && !reader->swapped ? whole - reader->read.size : 0;
}

/* Appends the hex words that open `text`, up to `most` bytes. False if it stopped at a word that
 * is not hex. */
static bool append_words(struct hex_reader *reader, const char *text, size_t most) {
    const size_t before = reader->read.size;
    const size_t end = before + most;

    struct dump_word word;
    while (reader->read.size < end && reader->read.size < reader->limit) {
        const bool at_dots = reader->read.size > before && dots_before_word(text) > 1;
        if (at_dots || !take_dump_word(&text, &word)) {
            break;
        }

        const size_t count =
            word.length > 0 ? dump_word_size(&word) : bytes_before_text(reader, &word);
        for (size_t i = 0;
             i < count && reader->read.size < end && reader->read.size < reader->limit; i++) {
            const char *after = word.length == 1 ? text : word.digits + 2 * (i + 1);
            append_byte(reader, dump_word_byte(&word, reader->swapped ? count - 1 - i : i), after);
        }
        if (word.length == 0) {
            return false;
        }
    }
    return true;
}

static void note_gap(struct hex_reader *reader) {
    if (!reader->has_gap) {
        reader->has_gap = true;
        reader->before_gap = reader->read;
    }
}

/* The radix in which the line's offset fits that many bytes before it; or 0. It is found afresh
 * each time, since "8" does not show it. Offsets may start again in each block. */
static int radix_of_offset(const struct hex_layout *layout, const char *line, size_t size) {
    static const int radices[] = {16, 10, 8};
    for (size_t i = 0; i < sizeof radices / sizeof *radices; i++) {
        const size_t stated = bytes_before_line(layout, line, radices[i]);
        if (stated != NO_OFFSET && stated % EDID_BLOCK_SIZE == size % EDID_BLOCK_SIZE) {
            return radices[i];
        }
    }
    return 0;
}

static bool offset_is_wrong(const struct hex_reader *reader, const char *line) {
    return reader->layout.numbered &&
           radix_of_offset(&reader->layout, line, reader->read.size) == 0;
}

/* hexdump prints "*" for lines that repeat the one before, and then the offset where that ends. */
static void repeat_line(struct hex_reader *reader, const char *next) {
    const struct hex_layout *layout = &reader->layout;
    const size_t width = layout->line_bytes;
    if (!layout->numbered || reader->last_line == NULL || reader->read.size < width) {
        note_gap(reader);
        return;
    }

    const int radix = radix_of_offset(layout, reader->last_line, reader->read.size - width);
    const size_t end = radix != 0 ? bytes_before_line(layout, next, radix) : NO_OFFSET;
    if (end == NO_OFFSET) {
        note_gap(reader);
        return;
    }
    while (reader->read.size < end && reader->read.size < reader->limit) {
        append_byte(reader, reader->bytes[reader->read.size - width], next);
    }
}

static bool opens_next_dump(const struct hex_reader *reader, const char *line) {
    struct hex_header next;
    if (!find_hex_header(line, &next)) {
        return false;
    }
    return is_between_blocks(reader) || next.prefix_words <= reader->layout.prefix_words;
}

/* Whether it is hexdump's "*" and not, say, the margin of a comment in C. */
static bool is_star(const char *line) {
    line += strspn(line, " \t>");
    struct dump_word word;
    return *line == '*' && !take_dump_word(&line, &word);
}

/* False if the line ends the dump. */
static bool read_later_line(struct hex_reader *reader, const char *line) {
    const struct hex_layout *layout = &reader->layout;
    if (is_star(line)) {
        repeat_line(reader, filled_line_after(line));
        return true;
    }
    if (opens_next_dump(reader, line)) {
        return false;
    }

    const char *data = skip_dump_words(line, layout->prefix_words);
    const char *rest = data;
    struct dump_word word;
    if (take_dump_word(&rest, &word) && word.length > 0 && offset_is_wrong(reader, line)) {
        note_gap(reader);
    }

    const struct progress before = reader->read;
    const bool all_hex =
        append_words(reader, data, layout->fixed_width ? layout->line_bytes : MAX_EDID_SIZE);
    const size_t taken = reader->read.size - before.size;
    if (taken > 0) {
        reader->last_line = line;
    }
    if (taken > 0 && is_between_blocks(reader)) {
        return true;
    }

    const bool is_title = !all_hex && taken < LEAST_LINE_BYTES;
    if (is_title) {
        reader->read = before;
    }
    if ((is_title || taken < layout->line_bytes) && marks_omission(line)) {
        note_gap(reader);
    }

    /* A title may stand between blocks, but not inside one. */
    return !is_title || is_between_blocks(reader);
}

/* Whether the line would go on with the dump, were that not complete. */
static bool has_more_data(const struct hex_reader *reader, const char *line) {
    const char *data = skip_dump_words(line, reader->layout.prefix_words);
    size_t size = 0;
    struct dump_word word;
    while (size < LEAST_LINE_BYTES && take_dump_word(&data, &word) && word.length > 0) {
        size += dump_word_size(&word);
    }
    return size >= LEAST_LINE_BYTES && !opens_next_dump(reader, line);
}

/* What follows a gap may belong anywhere, and one checksum in 256 holds by chance. So it counts
 * only if the length is right as well. */
static bool gap_lost_nothing(const struct hex_reader *reader, const char *next_line) {
    if (!blocks_are_sound(reader->bytes, reader->read.size) || has_more_data(reader, next_line)) {
        return false;
    }
    return reader->before_gap.size % EDID_BLOCK_SIZE == 0 ||
           reader->read.size == announced_size(reader->bytes);
}

static void read_first_line(struct hex_reader *reader, const char *data) {
    const struct hex_layout *layout = &reader->layout;
    append_words(reader, data, layout->fixed_width ? layout->line_bytes : MAX_EDID_SIZE);
    if (!is_between_blocks(reader) && !layout->has_text_column && marks_omission(data)) {
        note_gap(reader);
    }
}

/* Says whether the bytes run across a gap inside a block. */
static bool read_dump(struct hex_reader *reader, const struct hex_header *header) {
    const char *line = filled_line_after(header->data);
    reader->limit = MAX_EDID_SIZE;
    reader->swapped = header->swapped;
    reader->layout = learn_hex_layout(header);
    reader->last_line = NULL;
    reader->has_gap = false;

    read_first_line(reader, header->data);
    while (*line != '\0' && reader->read.size < reader->limit && read_later_line(reader, line)) {
        line = filled_line_after(line);
    }

    if (!reader->has_gap) {
        return false;
    }
    if (!gap_lost_nothing(reader, line)) {
        reader->read = reader->before_gap;
        return false;
    }
    return reader->before_gap.size % EDID_BLOCK_SIZE != 0;
}

/* Returns where the search goes on, or NULL if the list is full. */
static const char *add_hex_dump(const char *text, const struct hex_header *header,
                                struct dump_list *list) {
    const char *after_first_word = skip_dump_words(header->data, 1);
    struct hex_reader reader;
    reader.read = (struct progress){.end = after_first_word};

    struct edid_dump dump = {.bytes = reader.bytes, .form = "hex dump"};
    if (opens_named_fields(header->data)) {
        reader.read.size = read_named_fields(header->data, reader.bytes, &reader.read.end);
    } else {
        dump.spans_gap = read_dump(&reader, header);
    }

    dump.size = reader.read.size;
    dump.start = (size_t)(header->data - text);
    dump.end = (size_t)(reader.read.end - text);
    if (dump.size > 0 && !add_dump(list, &dump)) {
        return NULL;
    }

    /* A damaged dump may have swallowed the start of the next. */
    const bool is_sound = blocks_are_sound(dump.bytes, dump.size - dump.size % EDID_BLOCK_SIZE);
    return is_sound || reader.read.end < after_first_word ? reader.read.end : after_first_word;
}

void find_hex_dumps(const char *text, struct dump_list *list) {
    const char *at = text;
    while (at != NULL && *at != '\0') {
        struct hex_header header;
        if (find_hex_header(at, &header)) {
            at = add_hex_dump(text, &header, list);
        } else {
            at = line_after(at);
        }
    }
}
