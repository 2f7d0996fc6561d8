#include "io/printable.h"

#include "io/utf8.h"

static bool is_printable(uint32_t code_point) {
    const bool control = code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
    const bool surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
    const bool reorders_text = (code_point >= 0x2028 && code_point <= 0x202E) ||
                               (code_point >= 0x2066 && code_point <= 0x2069);
    return !control && !surrogate && !reorders_text && code_point <= LAST_CODE_POINT;
}

size_t printable_character_length(const char *text) {
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < FIRST_BEYOND_ASCII) {
        return is_printable(bytes[0]) ? 1 : 0;
    }

    const unsigned following = utf8_following(bytes[0]);
    if (following == 0 || bytes[0] > UTF8_LAST_LEAD) {
        return 0;
    }
    uint32_t code_point = utf8_lead_bits(bytes[0]);
    for (unsigned i = 1; i <= following; i++) {
        if (!utf8_is_continuation(bytes[i])) {
            return 0;
        }
        code_point = utf8_append(code_point, bytes[i]);
    }

    /* A character must take its shortest form. */
    static const uint32_t lowest_of_length[] = {0, 0x80, 0x800, 0x10000};
    if (code_point < lowest_of_length[following] || !is_printable(code_point)) {
        return 0;
    }
    return 1 + following;
}

void print_escaped(FILE *stream, const char *text) {
    while (*text != '\0') {
        const size_t length = printable_character_length(text);
        if (length == 0) {
            fprintf(stream, "\\x%02X", (unsigned char)*text);
            text++;
        } else {
            fwrite(text, 1, length, stream);
            text += length;
        }
    }
}
