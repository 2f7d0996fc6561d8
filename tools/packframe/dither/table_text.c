#include "dither/table_text.h"

#include "dither/thresholds.h"
#include "io/report.h"
#include "io/text.h"
#include "io/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define SEPARATORS " \t,;:="
#define MAX_DIGITS 6
#define NO_NUMBER UINT32_MAX

enum setting {
    WIDTH,
    HEIGHT,
    CYCLE,
    FRACTION_BITS,
    CHANNELS, /* the only one that may be left out */
    SETTING_COUNT
};

static bool is_side(uint32_t value) {
    return value != 0 && PF_DITHER_MAX_SIDE % value == 0;
}

static bool is_cycle(uint32_t value) {
    return value >= 1 && value <= PF_DITHER_MAX_CYCLE;
}

static bool is_fraction_bits(uint32_t value) {
    return value == 2 || value == 3 || value == 8;
}

static bool is_channels(uint32_t value) {
    return value == 1 || value == 3;
}

static const struct {
    const char *name;
    bool (*allows)(uint32_t value);
    const char *allowed_text;
} settings[SETTING_COUNT] = {
    [WIDTH] = {"width", is_side, "1, 2, 4, 8, 16, 32 or 64"},
    [HEIGHT] = {"height", is_side, "1, 2, 4, 8, 16, 32 or 64"},
    [CYCLE] = {"cycle", is_cycle, "1 to 64"},
    [FRACTION_BITS] = {"fraction-bits", is_fraction_bits, "2, 3 or 8"},
    [CHANNELS] = {"channels", is_channels, "1 or 3"},
};

struct parser {
    const char *file;
    unsigned line;
    uint32_t values[SETTING_COUNT]; /* 0 until given */
    pf_dither_table *table;
    uint8_t *thresholds; /* NULL before the first row */
    size_t count;
};

#define bad_line(parser, format, ...)                                                              \
    failure("%s, line %u: " format, (parser)->file, (parser)->line, __VA_ARGS__)

/* `word` may be NULL. */
static uint32_t number_in(const char *word) {
    uint32_t value = 0;
    if (word == NULL || !take_decimal(&word, MAX_DIGITS, &value) || *word != '\0') {
        return NO_NUMBER;
    }
    return value;
}

/* Takes underscores for dashes. SETTING_COUNT if there is no such setting. */
static size_t find_setting(char *name) {
    for (char *at = name; *at != '\0'; at++) {
        if (*at == '_') {
            *at = '-';
        }
    }

    size_t setting = 0;
    while (setting < SETTING_COUNT && !equal_ignoring_case(name, settings[setting].name)) {
        setting++;
    }
    return setting;
}

static bool read_setting(struct parser *parser, char *word, char *rest) {
    const size_t setting = find_setting(word);
    if (setting == SETTING_COUNT) {
        return bad_line(
            parser,
            "'%s' is not width, height, cycle, fraction-bits or channels; a comment starts with #",
            word);
    }

    const char *name = settings[setting].name;
    if (parser->values[setting] != 0 || parser->thresholds != NULL) {
        return bad_line(parser, "%s must stand once, before the thresholds", name);
    }

    const uint32_t value = number_in(next_word(&rest, SEPARATORS));
    const bool more_follows = next_word(&rest, SEPARATORS) != NULL;
    if (!settings[setting].allows(value) || more_follows) {
        return bad_line(parser, "%s must be %s", name, settings[setting].allowed_text);
    }

    parser->values[setting] = value;
    return true;
}

/* Makes the table from the settings, unless that is done. */
static bool begin_thresholds(struct parser *parser) {
    if (parser->thresholds != NULL) {
        return true;
    }

    const uint32_t *values = parser->values;
    for (size_t setting = 0; setting < CHANNELS; setting++) {
        if (values[setting] == 0) {
            return bad_line(parser, "%s must be given before the thresholds",
                            settings[setting].name);
        }
    }

    *parser->table = (pf_dither_table){
        .size = sizeof(pf_dither_table),
        .width = values[WIDTH],
        .height = values[HEIGHT],
        .cycle = values[CYCLE],
        .channels = values[CHANNELS] != 0 ? values[CHANNELS] : 1,
        .fraction_bits = values[FRACTION_BITS],
    };
    parser->thresholds = malloc(threshold_count(parser->table));
    if (parser->thresholds == NULL) {
        return failure("out of memory");
    }
    parser->table->thresholds = parser->thresholds;
    return true;
}

static bool read_row(struct parser *parser, const char *word, char *rest) {
    const pf_dither_table *table = parser->table;
    if (!begin_thresholds(parser)) {
        return false;
    }
    if (parser->count == threshold_count(table)) {
        return bad_line(parser, "one row too many: cycle x channels x height is %zu",
                        parser->count / table->width);
    }

    const uint32_t largest = (1U << table->fraction_bits) - 1;
    size_t columns = 0;
    for (; word != NULL; word = next_word(&rest, SEPARATORS)) {
        const uint32_t value = number_in(word);
        if (value > largest) {
            return bad_line(parser, "'%s' is not a threshold from 0 to %u", word, largest);
        }
        if (columns < table->width) {
            parser->thresholds[parser->count++] = (uint8_t)value;
        }
        columns++;
    }

    if (columns != table->width) {
        return bad_line(parser, "the row has %zu thresholds, and the width is %u", columns,
                        table->width);
    }
    return true;
}

static void cut_comment(char *line) {
    line[strcspn(line, "#")] = '\0';

    char *slashes = strstr(line, "//");
    if (slashes != NULL) {
        *slashes = '\0';
    }
}

static bool read_line(struct parser *parser, char *line) {
    cut_comment(line);
    char *word = next_word(&line, SEPARATORS);
    if (word == NULL) {
        return true;
    }

    if (isalpha((unsigned char)word[0])) {
        return read_setting(parser, word, line);
    }
    return read_row(parser, word, line);
}

bool parse_dither_table(const char *name, char *text, pf_dither_table *table) {
    struct parser parser = {.file = name, .table = table};
    for (char *line = next_line(&text); line != NULL; line = next_line(&text)) {
        parser.line++;
        if (!read_line(&parser, line)) {
            return false;
        }
    }

    /* With no row at all, a missing setting is the first thing to say. */
    if (!begin_thresholds(&parser)) {
        return false;
    }
    if (parser.count != threshold_count(table)) {
        return bad_line(&parser, "the table ends after %zu rows; cycle x channels x height is %zu",
                        parser.count / table->width, threshold_count(table) / table->width);
    }
    return true;
}
