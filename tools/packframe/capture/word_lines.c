#include "capture/word_lines.h"

/* Where the reader is within one line. */
struct scan {
    size_t used; /* of the line's text */
    int previous;
    bool in_word, in_address, in_line_comment;
};

void line_reader_init(struct line_reader *reader, FILE *file) {
    reader->number = 0;
    reader->in_block_comment = false;
    text_reader_init(&reader->text, file);
}

/* A slash is one too, since it may open a comment. */
static bool is_separator(int character) {
    return character == ' ' || character == '\t' || character == ',' || character == ';' ||
           character == '"' || character == '/';
}

static void add_character(struct word_line *line, struct scan *scan, int character) {
    const bool starts_word = !scan->in_word;
    scan->in_word = true;
    if (scan->used + 2 > MAX_LINE_LENGTH || (starts_word && line->count == MAX_LINE_WORDS)) {
        line->too_long = true;
        return;
    }

    if (starts_word) {
        if (line->count > 0) {
            scan->used++; /* keep the NUL of the word before */
        }
        line->words[line->count] = line->text + scan->used;
        line->lengths[line->count] = 0;
        line->count++;
    }

    line->text[scan->used++] = (char)(character != '\0' ? character : '?');
    line->text[scan->used] = '\0';
    line->lengths[line->count - 1]++;
}

static void scan_character(struct line_reader *reader, struct word_line *line, struct scan *scan,
                           int character) {
    /* The end of a comment's mark is forgotten, so that it cannot be half of another mark. */
    const int previous = scan->previous;
    scan->previous = character;

    if (reader->in_block_comment) {
        if (previous == '*' && character == '/') {
            reader->in_block_comment = false;
            scan->previous = ' ';
        }
    } else if (previous == '/' && character == '*') {
        reader->in_block_comment = true;
        scan->previous = ' ';
    } else if (character == '#' || (previous == '/' && character == '/')) {
        scan->in_line_comment = true;
    } else if (is_separator(character) || character == '@') {
        scan->in_address = character == '@';
        scan->in_word = false;
    } else if (!scan->in_address) {
        add_character(line, scan, character);
    }
}

void read_word_line(struct line_reader *reader, struct word_line *line) {
    line->count = 0;
    line->too_long = false;

    struct scan scan = {0};
    int character = text_next(&reader->text);
    while (character != EOF && character != '\n') {
        if (!scan.in_line_comment) {
            scan_character(reader, line, &scan, character);
        }
        character = text_next(&reader->text);
    }

    line->last = character == EOF;
    reader->number++;
}
