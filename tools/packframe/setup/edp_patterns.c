#include "setup/edp_patterns.h"

#include "io/numbers.h"
#include "io/words.h"

#include <string.h>

#define BITS_AS_DIGITS ((size_t)2 * PF_EDP_80_BIT_SIZE)

static const struct pattern_spec {
    const char *name, *title;
    pf_edp_pattern pattern;
    uint32_t period, found_flag;
} specs[] = {
    {"tps1", "TPS1 (D10.2)", PF_EDP_TPS1, 1, PF_FOUND_TPS1},
    {"tps2", "TPS2", PF_EDP_TPS2, PF_EDP_TPS2_PERIOD, PF_FOUND_TPS2},
    {"tps3", "TPS3", PF_EDP_TPS3, PF_EDP_TPS3_PERIOD, PF_FOUND_TPS3},
    {"tps4", "TPS4", PF_EDP_TPS4, PF_EDP_TPS4_PERIOD, PF_FOUND_TPS4},
    {"prbs7", "PRBS7", PF_EDP_PRBS7, PF_EDP_PRBS7_PERIOD, PF_FOUND_PRBS7},
    {"80-bit", "an 80-bit pattern", PF_EDP_80_BIT, PF_EDP_80_BIT_PERIOD, PF_FOUND_80_BIT},
    {0},
};

/* Five zeros and five ones, repeated. */
static const uint8_t default_bits[PF_EDP_80_BIT_SIZE] = {0xE0, 0x83, 0x0F, 0x3E, 0xF8,
                                                         0xE0, 0x83, 0x0F, 0x3E, 0xF8};

/* The list's end if there is none. */
static const struct pattern_spec *spec_of(uint32_t pattern) {
    const struct pattern_spec *spec = specs;
    while (spec->name != NULL && spec->pattern != pattern) {
        spec++;
    }
    return spec;
}

bool is_test_pattern(uint32_t pattern) {
    return spec_of(pattern)->name != NULL;
}

uint32_t in_whole_periods(pf_edp_pattern pattern, uint32_t symbols) {
    const uint32_t period = spec_of(pattern)->period;
    return period > 1 ? (symbols + period - 1) / period * period : symbols;
}

uint32_t found_flag_of_pattern(pf_edp_pattern pattern) {
    return spec_of(pattern)->found_flag;
}

static bool parse_bits(const char *digits, uint8_t bits[PF_EDP_80_BIT_SIZE]) {
    if (strspn(digits, HEX_DIGITS) != BITS_AS_DIGITS || digits[BITS_AS_DIGITS] != '\0') {
        return usage_failure(
            "--test-pattern: '%s' is not 80 bits; give ten bytes as 20 hex digits, "
            "with no 0x, in the order in which they are sent",
            digits);
    }

    for (size_t i = 0; i < PF_EDP_80_BIT_SIZE; i++) {
        bits[i] = (uint8_t)(16 * hex_digit(digits[2 * i]) + hex_digit(digits[2 * i + 1]));
    }
    return true;
}

bool parse_test_pattern(const char *text, struct test_pattern *test) {
    const size_t length = strcspn(text, ":");
    const struct pattern_spec *spec = specs;
    const bool is_d10_2 = span_equal_ignoring_case(text, length, "d10.2");
    while (!is_d10_2 && spec->name != NULL && !span_equal_ignoring_case(text, length, spec->name)) {
        spec++;
    }

    const bool has_bits = text[length] == ':';
    if (spec->name == NULL || (has_bits && spec->pattern != PF_EDP_80_BIT)) {
        return usage_failure("--test-pattern: '%s' is not one of d10.2, prbs7, 80-bit, 80-bit:HEX, "
                             "tps1, tps2, tps3, tps4",
                             text);
    }

    *test = (struct test_pattern){.is_set = true, .pattern = spec->pattern};
    if (has_bits) {
        return parse_bits(text + length + 1, test->bits);
    }
    if (spec->pattern == PF_EDP_80_BIT) {
        memcpy(test->bits, default_bits, sizeof test->bits);
    }
    return true;
}

struct phrase describe_test_pattern(const struct test_pattern *test) {
    if (test->pattern != PF_EDP_80_BIT) {
        return phrase_of("%s", spec_of(test->pattern)->title);
    }

    struct phrase text = phrase_of("the 80-bit pattern ");
    for (size_t i = 0; i < PF_EDP_80_BIT_SIZE; i++) {
        text = phrase_of("%s%02X", text.text, test->bits[i]);
    }
    return text;
}

/* The list's end past the last. */
static const struct pattern_spec *found_spec(uint32_t flags, size_t index) {
    const struct pattern_spec *spec = specs;
    for (; spec->name != NULL; spec++) {
        if ((flags & spec->found_flag) != 0 && index-- == 0) {
            break;
        }
    }
    return spec;
}

const char *found_pattern_name(uint32_t flags, size_t index) {
    return found_spec(flags, index)->name;
}

struct phrase list_found_patterns(uint32_t flags) {
    struct phrase list = {""};
    for (size_t i = 0; found_pattern_name(flags, i) != NULL; i++) {
        const char *joint = found_pattern_name(flags, i + 1) != NULL ? ", " : " and ";
        list = phrase_of("%s%s%s", list.text, i > 0 ? joint : "", found_spec(flags, i)->title);
    }
    return list;
}
