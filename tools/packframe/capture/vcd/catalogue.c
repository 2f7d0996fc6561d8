#include "capture/vcd/catalogue.h"

#include "capture/column_names.h"
#include "capture/columns/signals.h"
#include "io/numbers.h"
#include "io/words.h"

#include <stdlib.h>

#define MAX_BUNDLE_BITS 8 /* both links' data lanes */

/* How much of a design is listed. */
enum reach {
    REACH_ALL,
    REACH_DATA_NAMES,
    REACH_LANE_NAMES,
    REACH_COUNT
};

static struct phrase leaf_of(const char *name) {
    const struct leaf_name leaf = leaf_name_of(name);
    return phrase_of("%.*s", (int)leaf.length, leaf.text);
}

bool is_named_as_reset(const char *name) {
    const struct phrase leaf = leaf_of(name);
    const bool is_other_word = find_ignoring_case(leaf.text, "first") != NULL ||
                               find_ignoring_case(leaf.text, "burst") != NULL;
    return find_ignoring_case(leaf.text, "reset") != NULL ||
           (find_ignoring_case(leaf.text, "rst") != NULL && !is_other_word);
}

/* Whether --columns has this text as the end of one of its names, but for an index or a range. */
static bool is_mentioned(const char *request, const char *text) {
    const size_t length = strlen(text);
    const char *at = length > 0 ? find_ignoring_case(request, text) : NULL;
    for (; at != NULL; at = find_ignoring_case(at + 1, text)) {
        if ((at == request || strchr(",. ", at[-1]) != NULL) && strchr(",[ ", at[length]) != NULL) {
            return true;
        }
    }
    return false;
}

static bool is_listed(const struct capture *capture, const struct table_column *column,
                      enum reach reach) {
    if (reach == REACH_ALL) {
        return true;
    }

    const enum name_role role = role_of_name(column->name);
    if (role == ROLE_K_FLAGS ||
        (column->bits == 1 && (role == ROLE_CLOCK || is_named_as_reset(column->name)))) {
        return true;
    }
    if (capture->columns == NULL) {
        return role == ROLE_LANE || role == ROLE_CLOCK ||
               (role == ROLE_DATA && reach == REACH_DATA_NAMES);
    }

    struct phrase stem = leaf_of(column->name);
    stem.text[strcspn(stem.text, "[")] = '\0';
    return is_mentioned(capture->columns, stem.text);
}

/* False if they are too many to choose from. */
static bool list_variables(const struct capture *capture, const struct definitions *definitions,
                           enum reach reach, struct catalogue *catalogue) {
    size_t buses = 0;
    catalogue->count = 0;
    for (uint32_t i = 0; i < definitions->variable_count; i++) {
        const struct variable *variable = &definitions->variables[i];
        if (!is_listed(capture, &variable->column, reach)) {
            continue;
        }
        if (catalogue->count == TABLE_MAX_COLUMNS) {
            return false;
        }

        buses += holds_bits(&variable->column) && variable->column.bits >= LVDS_WORD_BITS;
        catalogue->columns[catalogue->count] = variable->column;
        catalogue->origins[catalogue->count++] = (struct origin){.net = variable->net};
    }

    catalogue->variable_count = catalogue->count;
    return capture->columns != NULL || buses <= MAX_SURVEYED_SIGNALS;
}

/* "dut.lane0" of "tb.dut.lane0[6:0]". */
static struct phrase leaf_with_scope(const char *name) {
    const struct leaf_name leaf = leaf_name_of(name);
    const char *start = leaf.text > name ? leaf.text - 1 : name;
    while (start > name && start[-1] != '.') {
        start--;
    }
    return phrase_of("%.*s", (int)(leaf.text + leaf.length - start), start);
}

/* A port has the name of the net outside it, and --columns need not say which of the two it means.
 */
static void hide_namesakes(const char *request, struct catalogue *catalogue) {
    for (size_t i = 0; i < catalogue->count; i++) {
        struct table_column *column = &catalogue->columns[i];
        const struct phrase leaf = leaf_of(column->name);
        if (!is_mentioned(request, leaf.text) ||
            is_mentioned(request, leaf_with_scope(column->name).text)) {
            continue;
        }

        for (size_t earlier = 0; earlier < i; earlier++) {
            if (catalogue->origins[earlier].net == catalogue->origins[i].net &&
                strcmp(leaf_of(catalogue->columns[earlier].name).text, leaf.text) == 0) {
                column->name = NULL;
                column->is_part_of_bus = true;
            }
        }
    }
}

/* A value is written from the left index to the right one, as in [3:0] or [0:3]. */
static bool has_rising_range(const char *name) {
    const struct name_range range = range_of_name(name);
    return range.bits > 1 && strtoul(strrchr(name, '[') + 1, NULL, 10) == range.low;
}

static void add_wires_of_bundle(struct definitions *definitions, struct catalogue *catalogue,
                                size_t vector) {
    const struct table_column *column = &catalogue->columns[vector];
    const struct leaf_name leaf = leaf_name_of(column->name);
    const int stem_length = (int)(leaf.text + leaf.length - column->name);
    const uint32_t low = range_of_name(column->name).low;
    const bool is_rising = has_rising_range(column->name);

    for (unsigned i = 0; i < column->bits; i++) {
        char name[VCD_MAX_NAME + sizeof "[4294967295]"];
        snprintf(name, sizeof name, "%.*s[%u]", stem_length, column->name, low + i);
        const char *kept = keep_name(definitions, name, strlen(name));
        if (kept == NULL) {
            return;
        }

        catalogue->columns[catalogue->count + i] =
            (struct table_column){.name = kept, .bits = 1, .is_part_of_bus = true};
        catalogue->origins[catalogue->count + i] = (struct origin){
            .net = catalogue->origins[vector].net,
            .bit = is_rising ? column->bits - 1 - i : i,
        };
    }

    catalogue->count += column->bits;
}

static void add_bundles(struct definitions *definitions, struct catalogue *catalogue) {
    for (size_t i = 0; i < catalogue->variable_count; i++) {
        const struct table_column *column = &catalogue->columns[i];
        const bool is_bundle = holds_bits(column) && column->bits > 1 &&
                               column->bits <= MAX_BUNDLE_BITS && column->bits != LVDS_WORD_BITS;
        if (is_bundle && catalogue->count + column->bits <= TABLE_MAX_COLUMNS) {
            add_wires_of_bundle(definitions, catalogue, i);
        }
    }
}

static bool has_number(const char *request) {
    do {
        request += strspn(request, " ");
        const size_t digits = strspn(request, DECIMAL_DIGITS);
        if (digits > 0 && strchr(", ", request[digits]) != NULL) {
            return true;
        }
        request += strcspn(request, ",");
    } while (take_character(&request, ','));
    return false;
}

bool make_catalogue(struct capture *capture, struct definitions *definitions,
                    struct catalogue *catalogue) {
    enum reach reach = REACH_ALL;
    while (reach < REACH_COUNT && !list_variables(capture, definitions, reach, catalogue)) {
        reach++;
    }

    const unsigned all = definitions->variable_count;
    if (reach == REACH_COUNT || catalogue->count == 0) {
        return failure("%s has %u signals, and their names do not single out the lanes; name those "
                       "with --columns, or dump fewer scopes",
                       capture->name, all);
    }
    if (reach != REACH_ALL && capture->columns == NULL) {
        capture_found(capture,
                      "of %u signals, only the %zu with names like a link's are considered", all,
                      catalogue->count);
    }
    if (reach != REACH_ALL && capture->columns != NULL && has_number(capture->columns)) {
        return usage_failure("%s has more than %d signals, so --columns takes only names",
                             capture->name, TABLE_MAX_COLUMNS);
    }

    if (capture->columns != NULL) {
        hide_namesakes(capture->columns, catalogue);
    }
    add_bundles(definitions, catalogue);
    return true;
}
