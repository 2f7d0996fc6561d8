/* The layout of UTF-8: a lead byte, then continuation bytes 10xxxxxx of six bits each. */
#ifndef IO_UTF8_H
#define IO_UTF8_H

#include <stdbool.h>
#include <stdint.h>

#define FIRST_BEYOND_ASCII 0x80
#define LAST_CODE_POINT 0x10FFFF
#define UTF8_LAST_LEAD 0xF4 /* leads that code point */

/* How many continuation bytes follow this byte; 0 if it leads no sequence. */
static inline unsigned utf8_following(int byte) {
    if (byte >= 0xF0) { /* 11110xxx */
        return 3;
    }
    if (byte >= 0xE0) { /* 1110xxxx */
        return 2;
    }
    return byte >= 0xC2 ? 1 : 0; /* 110xxxxx, but C0 and C1 could only repeat ASCII */
}

static inline uint32_t utf8_lead_bits(int byte) {
    return (uint32_t)byte & 0x3FU >> utf8_following(byte);
}

static inline bool utf8_is_continuation(int byte) {
    return (byte & 0xC0) == 0x80;
}

static inline uint32_t utf8_append(uint32_t code_point, int continuation) {
    return code_point << 6 | ((uint32_t)continuation & 0x3FU);
}

#endif
