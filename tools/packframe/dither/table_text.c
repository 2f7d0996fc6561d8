#include "dither/table_text.h"

#include "cli/report.h"
#include "dither/thresholds.h"
#include "io/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SEPARATORS " \t,;:="

enum key {
    WIDTH,
    HEIGHT,
    CYCLE,
    FRACTION_BITS,
    CHANNELS,
    KEY_COUNT
};

#define SIDES "1, 2, 4, 8, 16, 32 or 64"
#define SIDE_BITS (1ULL | 1ULL << 1 | 1ULL << 3 | 1ULL << 7 | 1ULL << 15 | 1ULL << 31 | 1ULL << 63)

static const struct {
    const char *name, *allowed_text;
    uint64_t allowed; /* bit n allows n + 1 */
} keys[KEY_COUNT] = {
    {"width", SIDES, SIDE_BITS},
    {"height", SIDES, SIDE_BITS},
    {"cycle", "1 to 64", UINT64_MAX},
    {"fraction-bits", "2, 3 or 8", 1U << 1 | 1U << 2 | 1U << 7},
    {"channels", "1 or 3", 1U | 1U << 2},
};

struct parser {
    const char *file;
    unsigned line;
    uint32_t values[KEY_COUNT];
    pf_dither_table *table;
    uint8_t *thresholds;
    size_t count;
};

#define bad_line(parser, format, ...)                                                              \
    failure("%s, line %u: " format, (parser)->file, (parser)->line, __VA_ARGS__)

/* UINT32_MAX if it is no small whole number. */
static uint32_t number_in(const char *word) {
    uint32_t value = 0;
    return word != NULL && take_decimal(&word, 6, &value) && *word == '\0' ? value : UINT32_MAX;
}

static bool read_setting(struct parser *parser, char *word, char **position) {
    for (char *underscore = strchr(word, '_'); underscore != NULL; underscore = strchr(word, '_')) {
        *underscore = '-';
    }
    size_t key = 0;
    while (key < KEY_COUNT && strcasecmp(word, keys[key].name) != 0) {
        key++;
    }
    if (key == KEY_COUNT) {
        return bad_line(
            parser,
            "'%s' is not width, height, cycle, fraction-bits or channels; a comment starts with #",
            word);
    }
    if (parser->values[key] != 0 || parser->thresholds != NULL) {
        return bad_line(parser, "%s must stand once, before the thresholds", keys[key].name);
    }
    const uint32_t value = number_in(strtok_r(NULL, SEPARATORS, position));
    if (value < 1 || value > 64 || (keys[key].allowed >> (value - 1) & 1) == 0 ||
        strtok_r(NULL, SEPARATORS, position) != NULL) {
        return bad_line(parser, "%s must be %s", keys[key].name, keys[key].allowed_text);
    }
    parser->values[key] = value;
    return true;
}

static bool begin_thresholds(struct parser *parser) {
    const uint32_t *v = parser->values;
    for (size_t key = 0; key < CHANNELS; key++) {
        if (v[key] == 0) {
            return bad_line(parser, "%s must be given before the thresholds", keys[key].name);
        }
    }
    pf_dither_table *table = parser->table;
    *table = (pf_dither_table){
        sizeof *table,    v[WIDTH], v[HEIGHT], v[CYCLE], v[CHANNELS] != 0 ? v[CHANNELS] : 1,
        v[FRACTION_BITS], NULL};
    table->thresholds = parser->thresholds = malloc(threshold_count(table));
    return parser->thresholds != NULL || failure("out of memory");
}

static bool read_row(struct parser *parser, const char *word, char **position) {
    const pf_dither_table *table = parser->table;
    if (parser->thresholds == NULL && !begin_thresholds(parser)) {
        return false;
    }
    if (parser->count == threshold_count(table)) {
        return bad_line(parser, "one row too many: cycle x channels x height is %zu",
                        parser->count / table->width);
    }
    size_t columns = 0;
    for (; word != NULL; word = strtok_r(NULL, SEPARATORS, position), columns++) {
        const uint32_t value = number_in(word);
        if (value >> table->fraction_bits != 0) {
            return bad_line(parser, "'%s' is not a threshold from 0 to %u", word,
                            (1U << table->fraction_bits) - 1);
        }
        if (columns < table->width) {
            parser->thresholds[parser->count++] = (uint8_t)value;
        }
    }
    return columns == table->width ||
           bad_line(parser, "the row has %zu thresholds, and the width is %u", columns,
                    table->width);
}

bool parse_dither_table(const char *name, char *text, pf_dither_table *table) {
    struct parser parser = {.file = name, .table = table};
    for (char *line = next_line(&text); line != NULL; line = next_line(&text)) {
        parser.line++;
        char *slashes = strstr(line, "//");
        line[strcspn(line, "#")] = '\0';
        if (slashes != NULL) {
            *slashes = '\0';
        }
        char *position = NULL;
        char *word = strtok_r(line, SEPARATORS, &position);
        if (word != NULL &&
            !(isalpha((unsigned char)word[0]) ? read_setting(&parser, word, &position)
                                              : read_row(&parser, word, &position))) {
            return false;
        }
    }
    if (parser.thresholds == NULL && !begin_thresholds(&parser)) {
        return false;
    }
    return parser.count == threshold_count(table) ||
           bad_line(&parser, "the table ends after %zu rows; cycle x channels x height is %zu",
                    parser.count / table->width, threshold_count(table) / table->width);
}
