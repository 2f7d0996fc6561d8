/* Finds the radix and the width of plain text's columns from their digits. */
#include "capture/columns/name_hints.h"
#include "capture/columns/word_shape.h"
#include "capture/text/plain.h"

#define HEX_DIGIT_BITS 4U

/* Decimal words, read as hex. */
#define LARGEST_LVDS_WORD 0x127U
#define LARGEST_CODE 0x1023U

static const struct spelling *spelling_of(const struct text_table *text, size_t index) {
    return &text->text_columns[index].spelling;
}

/* Whether nothing has settled it yet. */
static bool is_open(const struct text_table *text, size_t index) {
    return text->columns[index].bits == 0 && !text->columns[index].is_framing;
}

static void settle(struct text_table *text, size_t index, enum radix radix, unsigned bits) {
    text->text_columns[index].radix = radix;
    text->columns[index].bits = bits;
}

static void take_prefixes(struct text_table *text) {
    for (size_t i = 0; i < text->table.column_count; i++) {
        const struct spelling *spelling = spelling_of(text, i);
        if (spelling->stated_radix != RADIX_UNKNOWN && spelling->stated_bits != 0) {
            settle(text, i, spelling->stated_radix, spelling->stated_bits);
        }
    }
}

/* Single 0s and 1s in every column, but for a time in the first. */
static bool take_wires(struct text_table *text) {
    const size_t count = text->table.column_count;
    const bool has_time = text->columns[0].is_framing || always_rises(spelling_of(text, 0));
    uint32_t ones = 0;
    for (size_t i = has_time; i < count; i++) {
        const struct spelling *spelling = spelling_of(text, i);
        if (!is_open(text, i) || spelling->most_digits > 1 || spelling->beyond_binary > 0) {
            return false;
        }
        ones += spelling->nonzero;
    }
    if (ones == 0) {
        return false;
    }

    for (size_t i = 0; i < count; i++) {
        settle(text, i, RADIX_BINARY, 1);
    }
    text->columns[0].is_framing = has_time;
    text->holds_wires = true;
    return true;
}

/* A stuck lane among 28-bit hex words is 0000000 too, so columns of one length go together. */
static bool is_binary(const struct text_table *text, size_t index) {
    const unsigned digits = usual_digits(spelling_of(text, index));
    if (digits < MIN_BINARY_DIGITS || !looks_binary(spelling_of(text, index))) {
        return false;
    }

    for (size_t i = 0; i < text->table.column_count; i++) {
        const struct spelling *other = spelling_of(text, i);
        if (other->most_digits == digits && has_fixed_length(other) && !looks_binary(other) &&
            !always_rises(other)) {
            return false;
        }
    }
    return true;
}

static bool is_named_flags(const struct text_table *text, size_t index) {
    return role_of_name(text->columns[index].name) == ROLE_K_FLAGS;
}

/* Whether the last column is binary. The others are then binary too, or notes. */
static bool take_binary_columns(struct text_table *text) {
    const size_t count = text->table.column_count;
    bool any_binary = false;
    for (size_t i = 0; i < count; i++) {
        if (is_open(text, i) && is_binary(text, i)) {
            settle(text, i, RADIX_BINARY, usual_digits(spelling_of(text, i)));
            any_binary = true;
        }
    }

    /* Flags are printed with %b even beside hex data. */
    for (size_t i = 0; i < count; i++) {
        const struct spelling *spelling = spelling_of(text, i);
        const bool may_be_binary = any_binary || is_named_flags(text, i);
        if (is_open(text, i) && may_be_binary && spelling->beyond_binary == 0 &&
            spelling->no_numbers == 0 && has_fixed_length(spelling)) {
            settle(text, i, RADIX_BINARY, spelling->most_digits);
        }
    }
    return any_binary && text->text_columns[count - 1].radix == RADIX_BINARY;
}

/* Hex words of three digits are eDP's, and those have letters. Gives 0 if it is not decimal. */
static unsigned decimal_word_bits(const struct text_table *text) {
    unsigned bits = 0;
    for (size_t i = 0; i < text->table.column_count; i++) {
        const struct spelling *spelling = spelling_of(text, i);
        if (!is_open(text, i)) {
            continue;
        }
        if (spelling->with_letters + spelling->zero_padded + spelling->with_zero_x > 0) {
            return 0;
        }

        const bool is_word = spelling->largest <= LARGEST_CODE && !always_rises(spelling);
        if (is_word && spelling->largest > LARGEST_LVDS_WORD) {
            bits = CODE_BITS;
        } else if (is_word && bits == 0 && spelling->largest >> LVDS_WORD_BITS != 0) {
            bits = LVDS_WORD_BITS;
        }
    }
    return bits;
}

static void take_hex_or_decimal_columns(struct text_table *text) {
    const unsigned decimal_bits = decimal_word_bits(text);
    if (decimal_bits != 0) {
        capture_guessed(text->capture,
                        "took its numbers for decimal, since no hex stream has them");
    }

    bool is_padded = false;
    for (size_t i = 0; i < text->table.column_count; i++) {
        is_padded |= is_open(text, i) && spelling_of(text, i)->zero_padded > 0;
    }

    for (size_t i = 0; i < text->table.column_count; i++) {
        if (!is_open(text, i)) {
            continue;
        }

        /* Without leading zeros, a lane that stays low has one digit. */
        unsigned bits = usual_digits(spelling_of(text, i)) * HEX_DIGIT_BITS;
        if (bits == 0 || (!is_padded && bits < BYTE_BITS)) {
            bits = BYTE_BITS;
        }

        text->columns[i].bits_unsure = true;
        if (decimal_bits != 0) {
            settle(text, i, RADIX_DECIMAL, decimal_bits);
        } else {
            settle(text, i, RADIX_HEX, bits);
        }
    }
}

void finish_plain_columns(struct text_table *text) {
    take_prefixes(text);
    if (take_wires(text)) {
        return;
    }

    infer_radixes(text);
    const bool others_are_notes = take_binary_columns(text);
    for (size_t i = 0; others_are_notes && i < text->table.column_count; i++) {
        text->columns[i].is_framing |= is_open(text, i);
    }
    take_hex_or_decimal_columns(text);
}
