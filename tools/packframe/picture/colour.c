#include "picture/colour.h"

#include "io/numbers.h"
#include "io/words.h"

#include <stdlib.h>
#include <string.h>

#define HEX_COLOUR_DIGITS 6
#define LEVEL_DIGITS 3

static bool parse_name(const char *text, uint8_t rgb[3]) {
    static const struct {
        const char *name;
        uint32_t colour;
    } names[] = {
        {"black", 0x000000}, {"white", 0xFFFFFF}, {"red", 0xFF0000},
        {"green", 0x00FF00}, {"blue", 0x0000FF},
    };

    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (equal_ignoring_case(text, names[i].name)) {
            split_colour(names[i].colour, rgb);
            return true;
        }
    }
    return false;
}

static bool parse_hex(const char *text, uint8_t rgb[3]) {
    (void)take_character(&text, '#');
    if (strspn(text, HEX_DIGITS) != HEX_COLOUR_DIGITS || text[HEX_COLOUR_DIGITS] != '\0') {
        return false;
    }

    split_colour((uint32_t)strtoul(text, NULL, 16), rgb);
    return true;
}

static bool take_level(const char **text, uint8_t *level) {
    uint32_t value = 0;
    if (!take_decimal(text, LEVEL_DIGITS, &value) || value > UINT8_MAX) {
        return false;
    }

    *level = (uint8_t)value;
    return true;
}

/* "R,G,B", or one level for all three. */
static bool parse_levels(const char *text, uint8_t rgb[3]) {
    if (!take_level(&text, &rgb[0])) {
        return false;
    }
    if (*text == '\0') {
        rgb[1] = rgb[2] = rgb[0];
        return true;
    }

    for (size_t colour = 1; colour < 3; colour++) {
        if (!take_character(&text, ',') || !take_level(&text, &rgb[colour])) {
            return false;
        }
    }
    return *text == '\0';
}

bool parse_colour(const char *text, uint8_t rgb[3]) {
    return parse_name(text, rgb) || parse_hex(text, rgb) || parse_levels(text, rgb);
}
