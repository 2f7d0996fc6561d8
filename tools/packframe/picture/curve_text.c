#include "picture/curve_text.h"

#include "io/phrase.h"
#include "io/text.h"
#include "io/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SEPARATORS " \t,;\""
#define NUMBER_STARTS DECIMAL_DIGITS "+-."
#define MAX_COLUMNS 3U

struct reading {
    const char *name;
    unsigned line;
    struct curve *curve;
    size_t stated_rows;   /* by LUT_1D_SIZE */
    size_t columns;       /* of the first row */
    size_t column_of[3];  /* each channel, which a heading may change */
    unsigned first_title; /* the line of the first that was passed over, or 0 */
};

#define bad_line(reading, format, ...)                                                             \
    failure("%s, line %u: " format, (reading)->name, (reading)->line, __VA_ARGS__)

struct numbers {
    double values[MAX_COLUMNS];
    size_t count; /* of all, also those that are not kept */
};

static bool parse_number(const char *word, double *value) {
    char *end = NULL;
    *value = strtod(word, &end);
    return end != word && *end == '\0' && isfinite(*value);
}

static bool read_numbers(const struct reading *reading, char *text, struct numbers *numbers) {
    *numbers = (struct numbers){0};
    for (char *word = next_word(&text, SEPARATORS); word != NULL;
         word = next_word(&text, SEPARATORS)) {
        double value = 0;
        if (!parse_number(word, &value)) {
            return bad_line(reading, "'%.40s' is not a number, such as 0.5, 512 or 0x200", word);
        }

        if (numbers->count < MAX_COLUMNS) {
            numbers->values[numbers->count] = value;
        }
        numbers->count++;
    }
    return true;
}

static bool read_row(struct reading *reading, char *text) {
    struct curve *curve = reading->curve;
    struct numbers row;
    if (!read_numbers(reading, text, &row)) {
        return false;
    }

    if (row.count != 1 && row.count != MAX_COLUMNS) {
        return bad_line(
            reading,
            "a row has one number, or three for R, G and B, and this has %zu; leave out "
            "any column of inputs, and write decimals with a point",
            row.count);
    }
    if (curve->row_count > 0 && row.count != reading->columns) {
        return bad_line(reading, "this row has %zu number%s, and the first has %zu", row.count,
                        plural_s(row.count), reading->columns);
    }
    if (curve->row_count == MAX_CURVE_ROWS) {
        return bad_line(reading, "more than the limit of %u rows", MAX_CURVE_ROWS);
    }

    reading->columns = row.count;
    for (size_t channel = 0; channel < 3; channel++) {
        curve->rows[curve->row_count][channel] =
            row.values[reading->column_of[channel] % row.count];
    }
    curve->row_count++;
    return true;
}

static bool read_operands(const struct reading *reading, const char *keyword, char *text,
                          size_t count, struct numbers *operands) {
    if (!read_numbers(reading, text, operands)) {
        return false;
    }
    if (operands->count != count) {
        return bad_line(reading, "%s takes %zu number%s, with a point for decimals", keyword, count,
                        plural_s(count));
    }
    return true;
}

static bool read_size(struct reading *reading, const char *keyword, char *text) {
    struct numbers operands;
    if (!read_operands(reading, keyword, text, 1, &operands)) {
        return false;
    }

    const double size = operands.values[0];
    if (size < 2 || size > MAX_CURVE_ROWS || size != floor(size)) {
        return bad_line(reading, "%s must be a whole number from 2 to %u", keyword, MAX_CURVE_ROWS);
    }
    reading->stated_rows = (size_t)size;
    reading->curve->is_cube = true;
    return true;
}

static bool read_domain_end(struct reading *reading, const char *keyword, char *text,
                            double end[3]) {
    struct numbers operands;
    if (!read_operands(reading, keyword, text, 3, &operands)) {
        return false;
    }

    memcpy(end, operands.values, sizeof operands.values);
    return true;
}

/* DaVinci Resolve's way to give one domain for all three channels. */
static bool read_input_range(struct reading *reading, const char *keyword, char *text) {
    struct numbers operands;
    if (!read_operands(reading, keyword, text, 2, &operands)) {
        return false;
    }

    for (size_t channel = 0; channel < 3; channel++) {
        reading->curve->first_input[channel] = operands.values[0];
        reading->curve->last_input[channel] = operands.values[1];
    }
    return true;
}

/* 0, 1 or 2 for a word such as "R" or "green"; else MAX_COLUMNS. */
static size_t channel_named(const char *word) {
    static const char *const names[MAX_COLUMNS] = {"red", "green", "blue"};
    for (size_t channel = 0; channel < MAX_COLUMNS; channel++) {
        const char initial[] = {names[channel][0], '\0'};
        if (equal_ignoring_case(word, names[channel]) || equal_ignoring_case(word, initial)) {
            return channel;
        }
    }
    return MAX_COLUMNS;
}

/* What a line above the rows is made of. */
struct title {
    size_t words, numbers;
    unsigned channels_named; /* a bit for each */
    size_t column_of[MAX_COLUMNS];
};

static struct title survey_title(const char *first_word, char *rest) {
    struct title title = {0};
    for (const char *word = first_word; word != NULL; word = next_word(&rest, SEPARATORS)) {
        const size_t channel = channel_named(word);
        if (channel != MAX_COLUMNS) {
            title.channels_named |= 1U << channel;
            title.column_of[channel] = title.words;
        }

        char *end = NULL;
        (void)strtod(word, &end);
        title.numbers += *end == '\0';
        title.words++;
    }
    return title;
}

static bool read_title(struct reading *reading, const char *first_word, char *rest) {
    const struct title title = survey_title(first_word, rest);
    if (title.words == MAX_COLUMNS && title.channels_named == (1U << MAX_COLUMNS) - 1) {
        memcpy(reading->column_of, title.column_of, sizeof title.column_of);
        return true;
    }

    /* To pass over a damaged first row would shift all the others. */
    if (2 * title.numbers > title.words) {
        return bad_line(reading, "'%.40s' is not a number, and stands where a row begins",
                        first_word);
    }
    if (reading->first_title == 0) {
        reading->first_title = reading->line;
    }
    return true;
}

/* A line that starts with no number: a keyword of .cube, or a title above the rows. */
static bool read_heading(struct reading *reading, char *text) {
    struct curve *curve = reading->curve;
    const char *keyword = next_word(&text, SEPARATORS);
    if (equal_ignoring_case(keyword, "LUT_3D_SIZE")) {
        return bad_line(reading, "%s",
                        "this is a 3D LUT, which mixes the channels; only a 1D LUT can be used");
    }
    if (curve->row_count > 0) {
        return bad_line(reading, "'%.40s' stands among the rows, and is not a number", keyword);
    }

    if (equal_ignoring_case(keyword, "LUT_1D_SIZE")) {
        return read_size(reading, keyword, text);
    }
    if (equal_ignoring_case(keyword, "DOMAIN_MIN")) {
        return read_domain_end(reading, keyword, text, curve->first_input);
    }
    if (equal_ignoring_case(keyword, "DOMAIN_MAX")) {
        return read_domain_end(reading, keyword, text, curve->last_input);
    }
    if (equal_ignoring_case(keyword, "LUT_1D_INPUT_RANGE")) {
        return read_input_range(reading, keyword, text);
    }
    if (equal_ignoring_case(keyword, "TITLE")) {
        return true;
    }
    return read_title(reading, keyword, text);
}

/* They look like comments, and a row that was passed over would shift all the others. */
static const char *find_spreadsheet_error(const char *line) {
    static const char *const errors[] = {"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"};
    const char *first_mark = line + strcspn(line, "#");
    for (size_t i = 0; i < sizeof errors / sizeof *errors; i++) {
        if (strncmp(first_mark, errors[i], strlen(errors[i])) == 0) {
            return errors[i];
        }
    }
    return NULL;
}

static bool read_line(struct reading *reading, char *line) {
    const char *error = find_spreadsheet_error(line);
    if (error != NULL) {
        return bad_line(reading, "%s is a spreadsheet's error, not a number", error);
    }

    /* A comment, or the fence of a paste. */
    line[strcspn(line, "#`")] = '\0';
    char *comment = strstr(line, "//");
    if (comment != NULL) {
        *comment = '\0';
    }

    line += strspn(line, SEPARATORS);
    if (line[0] == '\0') {
        return true;
    }
    if (strchr(NUMBER_STARTS, line[0]) != NULL) {
        return read_row(reading, line);
    }
    return read_heading(reading, line);
}

static bool check_whole(const struct reading *reading) {
    const struct curve *curve = reading->curve;
    if (curve->is_cube && curve->row_count != reading->stated_rows) {
        return failure("%s has %zu row%s, and its LUT_1D_SIZE says %zu", reading->name,
                       curve->row_count, plural_s(curve->row_count), reading->stated_rows);
    }
    if (curve->row_count < 2) {
        return failure(
            "%s has %zu row%s of numbers, and a LUT needs at least 2: a 1D .cube, or one or "
            "three numbers on each line",
            reading->name, curve->row_count, plural_s(curve->row_count));
    }

    for (size_t channel = 0; channel < 3; channel++) {
        if (curve->first_input[channel] >= curve->last_input[channel]) {
            return failure("%s: its domain must rise, and goes from %g to %g", reading->name,
                           curve->first_input[channel], curve->last_input[channel]);
        }
    }
    return true;
}

bool parse_curve(const char *name, char *text, struct curve *curve) {
    *curve = (struct curve){.rows = malloc(MAX_CURVE_ROWS * sizeof *curve->rows),
                            .last_input = {1, 1, 1}};
    if (curve->rows == NULL) {
        return failure("out of memory");
    }

    struct reading reading = {.name = name, .curve = curve, .column_of = {0, 1, 2}};
    for (char *line = next_line(&text); line != NULL; line = next_line(&text)) {
        reading.line++;
        if (!read_line(&reading, line)) {
            return false;
        }
    }
    if (!check_whole(&reading)) {
        return false;
    }

    if (reading.first_title != 0) {
        warning("%s, line %u: this is no row of numbers, and is taken for a title", name,
                reading.first_title);
    }
    return true;
}
