#include "description/edid/named_fields.h"

#include "description/edid/dump_words.h"

#include <string.h>

/* Those after the header. */
static const struct field {
    const char *name;
    size_t size;
} fields[] = {
    {"serial number:", 10}, {"version:", 2},       {"basic params:", 5},  {"chroma info:", 10},
    {"established:", 3},    {"standard:", 16},     {"descriptor 1:", 18}, {"descriptor 2:", 18},
    {"descriptor 3:", 18},  {"descriptor 4:", 18}, {"extensions:", 1},    {"checksum:", 1},
};

/* From one field's last byte to the next one's name: a line end, and a log's or a mail's prefix. */
#define MAX_FIELD_DISTANCE 100

/* Where the field's bytes start, or NULL. */
static const char *find_field(const char *text, const struct field *field) {
    const size_t length = strlen(field->name);
    for (size_t i = 0; i < MAX_FIELD_DISTANCE && text[i] != '\0'; i++) {
        if (strncmp(text + i, field->name, length) == 0) {
            return text + i + length;
        }
    }
    return NULL;
}

/* Mail programs fold the long fields, so the bytes may go on in the next line. */
static bool take_byte(const char **text, uint8_t *byte) {
    struct dump_word word;
    if (!take_dump_word(text, &word)) {
        *text = filled_line_after(*text);
        take_dump_word(text, &word);
    }
    if (word.length != 2) {
        return false;
    }

    *byte = dump_word_byte(&word, 0);
    return true;
}

static bool take_field(const char **text, const struct field *field, uint8_t *bytes) {
    const char *cursor = find_field(*text, field);
    if (cursor == NULL) {
        return false;
    }
    for (size_t i = 0; i < field->size; i++) {
        if (!take_byte(&cursor, &bytes[i])) {
            return false;
        }
    }
    *text = cursor;

    struct dump_word surplus;
    return !take_dump_word(&cursor, &surplus) || surplus.length != 2;
}

bool opens_named_fields(const char *header) {
    uint8_t byte = 0;
    const char *after_header = skip_dump_words(header, EDID_HEADER_SIZE);
    const char *data = find_field(after_header, &fields[0]);

    /* A decoder may print a serial number right below another kind of dump. */
    return data != NULL && after_header - header < MAX_FIELD_DISTANCE && take_byte(&data, &byte);
}

size_t read_named_fields(const char *header, uint8_t block[PF_EDID_BLOCK_SIZE], const char **end) {
    memcpy(block, edid_header, EDID_HEADER_SIZE);
    size_t size = EDID_HEADER_SIZE;
    *end = skip_dump_words(header, EDID_HEADER_SIZE);

    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
        if (!take_field(end, &fields[i], block + size)) {
            break;
        }
        size += fields[i].size;
    }
    return size;
}
