#include "description/notations/c/struct_kind.h"

#include "description/notations/c/expression.h"
#include "description/notations/c/tokens.h"

#define RANGE_PARTS 3

size_t count_members(const struct c_initialiser *initialiser, const char *const *names) {
    size_t count = 0;
    for (; *names != NULL; names++) {
        count += find_member(initialiser, *names) != NULL ? 1 : 0;
    }
    return count;
}

/* Of {min, typ, max}, by position or by name. Its start is NULL if there is none. */
static struct slice typical_value(struct slice range) {
    struct slice parts[RANGE_PARTS];
    const size_t count = split_c_list(range, parts, RANGE_PARTS);
    if (count > RANGE_PARTS) {
        return (struct slice){NULL, 0};
    }

    for (size_t i = 0; i < count; i++) {
        const char *value = parts[i].start;
        if (scan(&value, ". typ =", NULL)) {
            return (struct slice){value, parts[i].length - (size_t)(value - parts[i].start)};
        }
    }
    return count == RANGE_PARTS ? parts[1] : (struct slice){NULL, 0};
}

uint32_t value_of(struct struct_reading *reading, const char *name, struct slice expression) {
    if (slice_starts_with(expression, "{")) {
        expression = typical_value(expression);
    }
    if (expression.length == 0) {
        refuse_mode(&reading->mode, ".%s is neither a number nor {min, typ, max}", name);
        return 0;
    }

    uint32_t value = 0;
    struct phrase problem;
    if (!evaluate_c_expression(reading->source, expression, &value, &problem)) {
        refuse_mode(&reading->mode, ".%s %s", name, problem.text);
    }
    return value;
}

uint32_t optional_member(struct struct_reading *reading, const char *name) {
    const struct c_initialiser *initialiser = &reading->initialiser;
    bool found = false;
    uint32_t value = 0;

    for (size_t i = 0; i < initialiser->count; i++) {
        if (!slice_is(initialiser->members[i].name, name)) {
            continue;
        }

        /* C takes the last, but in a paste this is as likely two structs that ran together. */
        const uint32_t stated = value_of(reading, name, initialiser->members[i].value);
        if (found && stated != value) {
            refuse_mode(&reading->mode, ".%s is set twice, to %u and to %u", name, value, stated);
        }
        found = true;
        value = stated;
    }
    return value;
}

uint32_t required_member(struct struct_reading *reading, const char *name) {
    if (find_member(&reading->initialiser, name) == NULL) {
        refuse_mode(&reading->mode, "the initialiser lacks .%s", name);
    }
    return optional_member(reading, name);
}

size_t macro_arguments(struct slice value, const char *macro, struct slice *arguments,
                       size_t room) {
    if (!slice_starts_with(value, macro)) {
        return 0;
    }

    const char *at = value.start;
    const char *end = value.start + value.length;
    if (!slice_is(take_c_token(&at), macro) || !slice_is(peek_c_token(at), "(")) {
        return 0;
    }
    return split_c_list((struct slice){at, (size_t)(end - at)}, arguments, room);
}
