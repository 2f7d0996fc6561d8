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
        curve->rows[curve->row_count][channel] = row.values[channel % row.count];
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

    /* It could be a keyword that changes the meaning, or a first row that is damaged. */
    if (!equal_ignoring_case(keyword, "TITLE") && reading->first_title == 0) {
        reading->first_title = reading->line;
    }
    return true;
}

static bool read_line(struct reading *reading, char *line) {
    line[strcspn(line, "#")] = '\0';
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

    struct reading reading = {.name = name, .curve = curve};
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
