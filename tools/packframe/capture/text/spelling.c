#include "capture/text/spelling.h"

#include "io/numbers.h"

/* One value in so many may be a stray. Without leading zeros only K symbols have three digits, and
 * a line of thousands of symbols may have just five. */
#define STRAY_SHARE 64U
#define UNPADDED_STRAY_SHARE 4096U

/* A black picture on a 28-bit bus is 0100000 in hex, but for its syncs. */
#define MAX_BINARY_STRAYS 2U

#define DIGITS_PER_LIMB 16U

struct digit_run {
    unsigned count;
    int first, highest;
    uint64_t as_hex;
    bool has_unknown;
};

static bool read_digits(struct span digits, struct digit_run *run) {
    *run = (struct digit_run){.first = hex_digit(digits.length > 0 ? digits.text[0] : ' ')};
    for (size_t i = 0; i < digits.length; i++) {
        const char character = digits.text[i];
        const int digit = hex_digit(character);
        if (digit >= 0) {
            run->highest = digit > run->highest ? digit : run->highest;
            run->as_hex = run->as_hex << 4 | (unsigned)digit;
            run->count++;
        } else if (is_unknown_digit(character)) {
            run->has_unknown = true;
            run->count++;
        } else if (character != '_' || i == 0) {
            return false;
        }
    }
    return run->count > 0;
}

static void observe_digits(struct spelling *spelling, const struct digit_run *run) {
    if (spelling->numbers == 0 || run->count < spelling->fewest_digits) {
        spelling->fewest_digits = run->count;
    }
    if (run->count > spelling->most_digits) {
        spelling->most_digits = run->count;
    }

    const uint64_t value = run->count > DIGITS_PER_LIMB ? UINT64_MAX : run->as_hex;
    if (value > spelling->largest) {
        spelling->largest = value;
    }

    spelling->rises += spelling->numbers > 0 && value > spelling->last;
    spelling->last = value;

    spelling->numbers++;
    spelling->zero_padded += run->first == 0 && run->count > 1;
    spelling->beyond_binary += run->highest > 1;
    spelling->beyond_octal += run->highest > 7;
    spelling->with_letters += run->highest > 9;
    if (run->highest > 0) {
        spelling->nonzero++;
        spelling->nonzero_by_digits[run->count < MAX_COUNTED_DIGITS ? run->count
                                                                    : MAX_COUNTED_DIGITS]++;
    }
}

void observe_spelling(struct spelling *spelling, struct span text) {
    const bool is_negative = text.length > 1 && text.text[0] == '-';
    if (is_negative) {
        text = (struct span){text.text + 1, text.length - 1};
    }

    const struct numeral numeral = numeral_of(text, true);
    struct digit_run run;
    if (!read_digits(numeral.digits, &run)) {
        spelling->no_numbers++;
        return;
    }

    if (spelling->first_digits == 0) {
        spelling->first_digits = run.count;
    }
    if (run.has_unknown) {
        return;
    }

    const bool has_zero_x = numeral.radix == RADIX_HEX && text.text[0] == '0';
    if (!has_zero_x && spelling->stated_radix == RADIX_UNKNOWN) {
        spelling->stated_radix = numeral.radix;
        spelling->stated_bits = numeral.bits;
    }
    spelling->with_zero_x += has_zero_x;
    spelling->negative += is_negative;
    observe_digits(spelling, &run);
}

unsigned usual_digits(const struct spelling *spelling) {
    if (spelling->numbers == 0) {
        return spelling->first_digits;
    }

    const uint32_t strays = spelling->zero_padded > 0 ? spelling->numbers / STRAY_SHARE
                                                      : spelling->nonzero / UNPADDED_STRAY_SHARE;
    unsigned digits = MAX_COUNTED_DIGITS;
    while (digits > spelling->fewest_digits && spelling->nonzero_by_digits[digits] <= strays) {
        digits--;
    }
    return digits;
}

bool has_fixed_length(const struct spelling *spelling) {
    return spelling->fewest_digits == spelling->most_digits;
}

bool always_rises(const struct spelling *spelling) {
    return spelling->rises > 1 && spelling->rises + 1 == spelling->numbers;
}

bool looks_binary(const struct spelling *spelling) {
    const unsigned digits = usual_digits(spelling);
    const uint32_t usual = spelling->nonzero_by_digits[digits < MAX_COUNTED_DIGITS ? digits : 0];
    const uint32_t strays = spelling->beyond_binary + (spelling->nonzero - usual);
    return strays <= MAX_BINARY_STRAYS && strays <= spelling->nonzero / STRAY_SHARE &&
           spelling->with_zero_x == 0;
}

static bool is_padded_for(const struct spelling *spelling, unsigned bits, enum radix radix) {
    const unsigned digit_bits = bits_per_digit(radix);
    return has_fixed_length(spelling) &&
           spelling->most_digits == (bits + digit_bits - 1) / digit_bits;
}

enum radix radix_shown(const struct spelling *spelling, unsigned bits) {
    if (spelling->with_letters > 0 || spelling->with_zero_x > 0 || bits == 1) {
        return RADIX_HEX;
    }
    if (spelling->negative > 0) {
        return RADIX_DECIMAL;
    }
    if (spelling->beyond_binary == 0 && is_padded_for(spelling, bits, RADIX_BINARY)) {
        return RADIX_BINARY;
    }

    const bool has_too_many_digits = spelling->most_digits > (bits + 3) / 4;
    const bool is_too_large = bits < 4 * DIGITS_PER_LIMB && spelling->largest >> bits != 0;
    const bool may_be_hex = !has_too_many_digits && !is_too_large;

    /* Decimal is never padded with zeros. */
    if (spelling->zero_padded == 0) {
        return may_be_hex ? RADIX_UNKNOWN : RADIX_DECIMAL;
    }
    if (!may_be_hex && spelling->beyond_octal == 0 && is_padded_for(spelling, bits, RADIX_OCTAL)) {
        return RADIX_OCTAL;
    }
    return RADIX_HEX;
}
