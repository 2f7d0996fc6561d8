#include "capture/text/values.h"

#include "capture/columns/cells.h"
#include "io/numbers.h"

#include <string.h>

#define MAX_SIZE_DIGITS 4
#define HALF_LIMB_BITS 32U

enum radix radix_of_name(struct span name) {
    static const struct {
        const char *start;
        enum radix radix;
    } names[] = {
        {"hex", RADIX_HEX},          {"bin", RADIX_BINARY},     {"oct", RADIX_OCTAL},
        {"unsigned", RADIX_DECIMAL}, {"signed", RADIX_DECIMAL}, {"dec", RADIX_DECIMAL},
    };

    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (text_starts_with(name.text, names[i].start)) {
            return names[i].radix;
        }
    }
    return RADIX_NONE;
}

const char *radix_name(enum radix radix) {
    static const char *const names[] = {
        [RADIX_UNKNOWN] = "unknown", [RADIX_BINARY] = "binary",   [RADIX_OCTAL] = "octal",
        [RADIX_HEX] = "hex",         [RADIX_DECIMAL] = "decimal", [RADIX_NONE] = "text",
    };
    return names[radix];
}

unsigned bits_per_digit(enum radix radix) {
    static const unsigned bits[RADIX_NONE + 1] = {
        [RADIX_BINARY] = 1,
        [RADIX_OCTAL] = 3,
        [RADIX_HEX] = 4,
    };
    return bits[radix];
}

static enum radix radix_of_letter(char letter) {
    switch (letter | ('a' - 'A')) {
    case 'b':
        return RADIX_BINARY;
    case 'o':
        return RADIX_OCTAL;
    case 'h':
        return RADIX_HEX;
    case 'd':
        return RADIX_DECIMAL;
    default:
        return RADIX_UNKNOWN;
    }
}

struct numeral numeral_of(struct span text, bool zero_x_is_prefix) {
    struct numeral numeral = {.digits = text};
    if (text.length <= 2) {
        return numeral;
    }
    if (zero_x_is_prefix && text.text[0] == '0' && (text.text[1] == 'x' || text.text[1] == 'X')) {
        return (struct numeral){{text.text + 2, text.length - 2}, RADIX_HEX, 0};
    }

    size_t at = 0;
    unsigned bits = 0;
    for (; at < MAX_SIZE_DIGITS && at + 3 < text.length; at++) {
        if (text.text[at] < '0' || text.text[at] > '9') {
            break;
        }
        bits = bits * 10 + (unsigned)(text.text[at] - '0');
    }

    const enum radix radix = radix_of_letter(text.text[at + 1]);
    if (text.text[at] == '\'' && radix != RADIX_UNKNOWN) {
        numeral = (struct numeral){{text.text + at + 2, text.length - at - 2}, radix, bits};
    }
    return numeral;
}

bool is_unknown_digit(char character) {
    const int lower_case = character | ('a' - 'A');
    return lower_case == 'x' || lower_case == 'z' || lower_case == 'u';
}

/* limbs = limbs * factor + addend. False if that overflows. */
static bool multiply_and_add(uint64_t limbs[CELL_LIMBS], uint32_t factor, uint32_t addend) {
    uint64_t carry = addend;
    for (size_t i = 0; i < CELL_LIMBS; i++) {
        const uint64_t low = (limbs[i] & UINT32_MAX) * factor + carry;
        const uint64_t high = (limbs[i] >> HALF_LIMB_BITS) * factor + (low >> HALF_LIMB_BITS);
        limbs[i] = high << HALF_LIMB_BITS | (low & UINT32_MAX);
        carry = high >> HALF_LIMB_BITS;
    }
    return carry == 0;
}

static uint32_t base_of(enum radix radix) {
    return radix == RADIX_DECIMAL ? 10 : 1U << bits_per_digit(radix);
}

/* Nearly every value is a few plain digits. */
static bool parse_short(struct span digits, uint32_t base, uint64_t *value) {
    if (digits.length > LIMB_BITS / 4) {
        return false;
    }

    *value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        const uint32_t digit = (uint32_t)hex_digit(digits.text[i]);
        if (digit >= base) {
            return false;
        }
        *value = *value * base + digit;
    }
    return true;
}

static bool parse_long(struct span digits, enum radix radix, struct cell *cell) {
    /* An unknown first digit also stands for the digits that were left out before it. */
    if (is_unknown_digit(digits.text[0])) {
        make_mask(cell->unknown, CELL_BITS);
    } else if (digits.text[0] == '_') {
        return false;
    }

    const uint32_t base = base_of(radix);
    for (size_t i = 0; i < digits.length; i++) {
        const char character = digits.text[i];
        if (character == '_') {
            continue;
        }

        const bool is_unknown = is_unknown_digit(character);
        const uint32_t digit = is_unknown ? 0 : (uint32_t)hex_digit(character);
        if (digit >= base || !multiply_and_add(cell->value, base, digit)) {
            return false;
        }
        (void)multiply_and_add(cell->unknown, base, is_unknown ? base - 1 : 0);
    }

    /* A decimal digit has a share in every bit. */
    if (radix == RADIX_DECIMAL && any_bit(cell->unknown)) {
        make_mask(cell->value, 0);
        make_mask(cell->unknown, CELL_BITS);
    }
    return true;
}

static void negate(uint64_t limbs[CELL_LIMBS]) {
    for (size_t i = 0; i < CELL_LIMBS; i++) {
        limbs[i] = ~limbs[i];
    }
    (void)multiply_and_add(limbs, 1, 1);
}

/* False if the value has bits beyond them. */
static bool limit_to_bits(struct cell *cell, unsigned bits, bool is_negative) {
    uint64_t mask[CELL_LIMBS];
    make_mask(mask, bits);

    uint64_t excess = 0;
    for (size_t i = 0; i < CELL_LIMBS; i++) {
        excess |= cell->value[i] & ~mask[i];
    }
    if (is_negative) {
        negate(cell->value);
    }

    for (size_t i = 0; i < CELL_LIMBS; i++) {
        cell->value[i] &= mask[i];
        cell->unknown[i] &= mask[i];
    }
    return excess == 0;
}

bool parse_cell(struct span digits, enum radix radix, unsigned bits, struct cell *cell) {
    const bool is_negative = radix == RADIX_DECIMAL && digits.length > 1 && digits.text[0] == '-';
    if (is_negative) {
        digits = (struct span){digits.text + 1, digits.length - 1};
    }
    if (digits.length == 0) {
        return false;
    }

    *cell = (struct cell){{0}, {0}};
    if (!is_negative && parse_short(digits, base_of(radix), &cell->value[0])) {
        return bits >= LIMB_BITS || cell->value[0] >> bits == 0;
    }

    cell->value[0] = 0;
    if (!parse_long(digits, radix, cell)) {
        return false;
    }
    return limit_to_bits(cell, bits, is_negative);
}
