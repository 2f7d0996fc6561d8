#include "capture/columns/name_hints.h"

#include "capture/column_names.h"
#include "io/numbers.h"
#include "io/words.h"

#include <ctype.h>
#include <string.h>

#define MAX_ROLE_WORDS 16

/* The first role with a match counts, so "lane0_clk" is a clock. Names are cut into words at
 * anything but a letter. A word must equal one of `words`, or end with one of `endings`. */
static const struct {
    enum name_role role;
    const char *words[MAX_ROLE_WORDS], *endings[MAX_ROLE_WORDS];
} roles[] = {
    {ROLE_K_FLAGS,
     {"k", "kin", "kout", "txk", "rxk", "txctrl", "rxctrl"},
     {"isk", "datak", "kchar", "kflag", "kflags", "ctrlenable", "ctrldetect"}},
    {ROLE_CLOCK, {"ck"}, {"clk", "clock"}},
    {ROLE_COUNTER,
     {"t", "time", "timestamp", "ns", "ps", "cycle", "cycles", "sample", "index", "idx", "row"},
     {"cnt", "count", "counter", "addr", "address", "trigger"}},
    {ROLE_LANE, {"ln"}, {"lane", "lanes", "lvds", "edp"}},
    {ROLE_DATA,
     {"d", "tx", "rx", "ch", "dp", "sym", "txd", "rxd", "txout", "rxin"},
     {"data", "symbol", "symbols", "word", "words", "code", "link", "channel", "serdes"}},
};

static bool word_has_role(const char *word, size_t length, size_t role) {
    for (const char *const *whole = roles[role].words; *whole != NULL; whole++) {
        if (span_equal_ignoring_case(word, length, *whole)) {
            return true;
        }
    }

    for (const char *const *ending = roles[role].endings; *ending != NULL; ending++) {
        const size_t size = strlen(*ending);
        if (size <= length && span_equal_ignoring_case(word + length - size, size, *ending)) {
            return true;
        }
    }
    return false;
}

static bool name_has_role(struct leaf_name leaf, size_t role) {
    size_t start = 0;
    for (size_t end = 0; end <= leaf.length; end++) {
        if (end < leaf.length && isalpha((unsigned char)leaf.text[end])) {
            continue;
        }
        if (word_has_role(leaf.text + start, end - start, role)) {
            return true;
        }
        start = end + 1;
    }
    return false;
}

enum name_role role_of_name(const char *name) {
    const struct leaf_name leaf = leaf_name_of(name);
    for (size_t i = 0; i < sizeof roles / sizeof *roles; i++) {
        if (name_has_role(leaf, i)) {
            return roles[i].role;
        }
    }
    return ROLE_NONE;
}

static const char *end_before_range(const char *name) {
    const struct leaf_name leaf = leaf_name_of(name);
    return leaf.text + leaf.length;
}

static void add_number(struct name_numbers *numbers, uint32_t value) {
    if (numbers->count == MAX_NAME_NUMBERS) {
        numbers->count--;
        memmove(numbers->values, numbers->values + 1, numbers->count * sizeof *numbers->values);
    }
    numbers->values[numbers->count++] = value;
}

struct name_numbers numbers_in_name(const char *name) {
    struct name_numbers numbers = {.count = 0};
    if (name == NULL) {
        return numbers;
    }

    const char *end = end_before_range(name);
    for (const char *at = name; at < end;) {
        uint32_t value = 0;
        if (take_decimal(&at, MAX_DECIMAL_DIGITS, &value)) {
            add_number(&numbers, value);
        } else {
            at++;
        }
    }

    add_number(&numbers, range_of_name(name).low);
    return numbers;
}

bool are_one_family(const char *a, const char *b) {
    if (a == NULL || b == NULL) {
        return false;
    }

    const char *a_end = end_before_range(a);
    const char *b_end = end_before_range(b);
    while (a < a_end && b < b_end) {
        const size_t a_digits = strspn(a, DECIMAL_DIGITS);
        const size_t b_digits = strspn(b, DECIMAL_DIGITS);
        if (a_digits > 0 && b_digits > 0) {
            a += a_digits;
            b += b_digits;
        } else if (*a++ != *b++) {
            return false;
        }
    }
    return a == a_end && b == b_end;
}

struct common_ends {
    size_t head, tail;
};

static struct common_ends common_ends_of(const char *a, const char *b) {
    const size_t a_length = (size_t)(end_before_range(a) - a);
    const size_t b_length = (size_t)(end_before_range(b) - b);
    const size_t shorter = a_length < b_length ? a_length : b_length;

    struct common_ends common = {0, 0};
    while (common.head < shorter && a[common.head] == b[common.head]) {
        common.head++;
    }
    while (common.head + common.tail < shorter &&
           a[a_length - 1 - common.tail] == b[b_length - 1 - common.tail]) {
        common.tail++;
    }
    return common;
}

static bool middle_is(const char *name, struct common_ends common, const char *word) {
    const size_t length = (size_t)(end_before_range(name) - name) - common.head - common.tail;
    return span_equal_ignoring_case(name + common.head, length, word);
}

bool are_two_links(const char *a, const char *b) {
    static const char *const marks[][2] = {
        {"a", "b"}, {"odd", "even"}, {"even", "odd"}, {"o", "e"}, {"e", "o"},
    };
    if (a == NULL || b == NULL) {
        return false;
    }

    const struct common_ends common = common_ends_of(a, b);
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (middle_is(a, common, marks[i][0]) && middle_is(b, common, marks[i][1])) {
            return true;
        }
    }
    return false;
}

size_t name_likeness(const char *a, const char *b) {
    if (a == NULL || b == NULL) {
        return 0;
    }

    const struct common_ends common = common_ends_of(a, b);
    return common.head + common.tail;
}
