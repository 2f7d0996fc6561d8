#include "capture/column_names.h"

#include "io/numbers.h"
#include "io/report.h"
#include "io/words.h"

#include <string.h>

#define SCOPE_MARKS "/.|" /* Vivado's, Verilog's and Quartus's */
#define MAX_REQUEST_NAME 512
#define LISTED_NAME_LENGTH 80
#define NO_COLUMN SIZE_MAX

/* The length of a name without a last [6:0] or [6..0]. An index such as [2] is part of the name. */
static size_t length_without_range(const char *name) {
    const size_t length = strlen(name);
    const char *bracket = strrchr(name, '[');
    if (bracket == NULL || name[length - 1] != ']' || strpbrk(bracket, ":.") == NULL) {
        return length;
    }

    while (bracket > name && bracket[-1] == ' ') {
        bracket--;
    }
    return (size_t)(bracket - name);
}

struct leaf_name leaf_name_of(const char *name) {
    if (name == NULL) {
        return (struct leaf_name){"", 0};
    }

    const size_t end = length_without_range(name);
    size_t start = end;
    while (start > 0 && strchr(SCOPE_MARKS, name[start - 1]) == NULL) {
        start--;
    }
    return (struct leaf_name){name + start, end - start};
}

struct name_range range_of_name(const char *name) {
    const struct name_range none = {0, 0};
    if (name == NULL) {
        return none;
    }

    const char *at = name + length_without_range(name);
    at += strspn(at, " [");
    uint32_t left = 0;
    uint32_t right = 0;
    if (!take_decimal(&at, MAX_DECIMAL_DIGITS, &left)) {
        return none;
    }
    at += strspn(at, ":.");
    if (!take_decimal(&at, MAX_DECIMAL_DIGITS, &right) || *at != ']') {
        return none;
    }

    if (left < right) {
        return (struct name_range){left, right - left + 1};
    }
    return (struct name_range){right, left - right + 1};
}

/* How well a request fits a name. A better fit hides the worse ones. */
enum fit {
    FIT_NONE,
    FIT_IN_OTHER_CASE,
    FIT_WITHOUT_SCOPE,
    FIT_WHOLE
};

static enum fit fit_of_end(const char *name, size_t length, const char *wanted) {
    const size_t wanted_length = strlen(wanted);
    if (wanted_length > length) {
        return FIT_NONE;
    }

    const char *end = name + length - wanted_length;
    if (end > name && strchr(SCOPE_MARKS, end[-1]) == NULL) {
        return FIT_NONE;
    }
    if (memcmp(end, wanted, wanted_length) == 0) {
        return end == name ? FIT_WHOLE : FIT_WITHOUT_SCOPE;
    }
    return span_equal_ignoring_case(end, wanted_length, wanted) ? FIT_IN_OTHER_CASE : FIT_NONE;
}

static enum fit fit_of(const char *name, const char *wanted) {
    if (name == NULL) {
        return FIT_NONE;
    }

    const enum fit with_range = fit_of_end(name, strlen(name), wanted);
    if (with_range != FIT_NONE) {
        return with_range;
    }
    return fit_of_end(name, length_without_range(name), wanted);
}

/* Sets *rival to a second column that fits as well, or to NO_COLUMN. */
static size_t find_by_name(const struct table_column *columns, size_t column_count,
                           const char *wanted, size_t *rival) {
    size_t found = NO_COLUMN;
    enum fit best = FIT_NONE;
    *rival = NO_COLUMN;
    for (size_t i = 0; i < column_count; i++) {
        const enum fit fit = fit_of(columns[i].name, wanted);
        if (fit > best) {
            best = fit;
            found = i;
            *rival = NO_COLUMN;
        } else if (fit == best && fit != FIT_NONE) {
            *rival = i;
        }
    }
    return found;
}

/* A number is always a position, even where sigrok has named its channels 0, 1, 2. */
static bool find_column(const struct capture *capture, const struct table_column *columns,
                        size_t column_count, const char *wanted, size_t *found) {
    const char *rest = wanted;
    uint32_t number = 0;
    if (take_decimal(&rest, MAX_DECIMAL_DIGITS, &number) && *rest == '\0') {
        if (number == 0 || number > column_count) {
            return usage_failure("--columns counts from 1, and %s has no column %s; it has %s",
                                 capture->name, wanted, list_columns(columns, column_count).text);
        }
        *found = number - 1;
        return true;
    }

    size_t rival = NO_COLUMN;
    *found = find_by_name(columns, column_count, wanted, &rival);
    if (*found == NO_COLUMN) {
        return usage_failure("--columns names '%s', which is not in %s; it has %s", wanted,
                             capture->name, list_columns(columns, column_count).text);
    }
    if (rival != NO_COLUMN) {
        return usage_failure("--columns names '%s', which may be %s or %s; give its scope, or its "
                             "number (%zu or %zu)",
                             wanted, columns[*found].name, columns[rival].name, *found + 1,
                             rival + 1);
    }
    return true;
}

/* Copies the name up to the next comma, without the spaces around it. */
static bool take_name(const char **rest, char name[MAX_REQUEST_NAME]) {
    const char *start = *rest + strspn(*rest, " ");
    size_t length = strcspn(start, ",");
    *rest = start + length;

    while (length > 0 && start[length - 1] == ' ') {
        length--;
    }
    if (length == 0 || length >= MAX_REQUEST_NAME) {
        return usage_failure("--columns takes names or numbers with commas between them, such as "
                             "lane0,lane1,lane2 or 4,5,6");
    }

    memcpy(name, start, length);
    name[length] = '\0';
    return true;
}

bool find_requested_columns(const struct capture *capture, const struct table_column *columns,
                            size_t column_count, size_t chosen[MAX_CHOSEN_COLUMNS], size_t *count) {
    const char *rest = capture->columns;
    *count = 0;
    do {
        if (*count == MAX_CHOSEN_COLUMNS) {
            return usage_failure("--columns takes at most %d columns", MAX_CHOSEN_COLUMNS);
        }

        char name[MAX_REQUEST_NAME];
        size_t found = 0;
        if (!take_name(&rest, name) || !find_column(capture, columns, column_count, name, &found)) {
            return false;
        }

        for (size_t i = 0; i < *count; i++) {
            if (chosen[i] == found) {
                return usage_failure("--columns names column %zu twice", found + 1);
            }
        }
        chosen[(*count)++] = found;
    } while (take_character(&rest, ','));
    return true;
}

struct column_list list_columns(const struct table_column *columns, size_t column_count) {
    struct column_list list = {""};
    const size_t entry_room = LISTED_NAME_LENGTH + 64; /* with its numbers, and "and N more" */

    size_t used = 0;
    size_t listed = 0;
    for (; listed < column_count && used + entry_room < sizeof list.text; listed++) {
        const struct table_column *column = &columns[listed];
        if (column->is_part_of_bus) {
            continue;
        }

        const char *comma = used > 0 ? ", " : "";
        char *end = list.text + used;
        if (column->name == NULL) {
            used += (size_t)snprintf(end, entry_room, "%s%zu (%u-bit)", comma, listed + 1,
                                     column->bits);
            continue;
        }

        /* The end of a long name says more than its start. */
        const size_t length = strlen(column->name);
        const size_t cut = length > LISTED_NAME_LENGTH ? length - LISTED_NAME_LENGTH : 0;
        used += (size_t)snprintf(end, entry_room, "%s%zu %s%s%s", comma, listed + 1,
                                 cut > 0 ? "..." : "", column->name + cut,
                                 column->is_text ? " (text)" : "");
    }

    if (listed < column_count) {
        snprintf(list.text + used, sizeof list.text - used, " and %zu more", column_count - listed);
    }
    return list;
}
