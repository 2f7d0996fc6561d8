#include "description/tree/expression.h"

#include "description/tree/characters.h"
#include "description/tree/constants.h"
#include "io/numbers.h"

#include <errno.h>
#include <stdlib.h>

#define MAX_DEPTH 200U
#define VALUE_BITS 64U
#define SIGN_BIT ((uint64_t)1 << (VALUE_BITS - 1))

enum operation {
    OR,
    AND,
    EQUAL,
    UNEQUAL,
    AT_MOST,
    AT_LEAST,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    BIT_OR,
    BIT_XOR,
    BIT_AND,
    LESS,
    GREATER,
    PLUS,
    MINUS,
    TIMES,
    QUOTIENT,
    REMAINDER,
    OPERATION_COUNT
};

/* The longer signs come first, since the shorter ones begin them. */
static const struct {
    const char *sign;
    unsigned precedence;
} operations[OPERATION_COUNT] = {
    [OR] = {"||", 1},         [AND] = {"&&", 2},         [EQUAL] = {"==", 6},
    [UNEQUAL] = {"!=", 6},    [AT_MOST] = {"<=", 7},     [AT_LEAST] = {">=", 7},
    [SHIFT_LEFT] = {"<<", 8}, [SHIFT_RIGHT] = {">>", 8}, [BIT_OR] = {"|", 3},
    [BIT_XOR] = {"^", 4},     [BIT_AND] = {"&", 5},      [LESS] = {"<", 7},
    [GREATER] = {">", 7},     [PLUS] = {"+", 9},         [MINUS] = {"-", 9},
    [TIMES] = {"*", 10},      [QUOTIENT] = {"/", 10},    [REMAINDER] = {"%", 10},
};

static const struct term unknown = {0, false};

static struct term known(uint64_t value) {
    return (struct term){value, true};
}

static struct term fail(struct expression *expression, const char *fault) {
    if (expression->fault == NULL) {
        expression->fault = fault;
    }
    return unknown;
}

static bool take_sign(struct expression *expression, char sign) {
    expression->at += strspn(expression->at, SPACES);
    return take_character(&expression->at, sign);
}

static uint8_t take_code(const char **text, int base, unsigned max_digits) {
    int code = 0;
    for (; max_digits > 0 && hex_digit(**text) >= 0 && hex_digit(**text) < base; max_digits--) {
        code = code * base + hex_digit(*(*text)++);
    }
    return (uint8_t)code;
}

uint8_t take_escaped(const char **text) {
    static const char letters[] = "abtnvfr"; /* in the order of their codes, from '\a' */
    if (**text != '\\' || (*text)[1] == '\0') {
        return (uint8_t) * (*text)++;
    }

    (*text)++;
    if (take_character(text, 'x')) {
        return take_code(text, 16, 2);
    }
    if (is_one_of(**text, "01234567")) {
        return take_code(text, 8, 3);
    }

    const char written = *(*text)++;
    const char *letter = strchr(letters, written);
    return (uint8_t)(letter == NULL ? written : '\a' + (letter - letters));
}

static struct term read_character(struct expression *expression) {
    if (*expression->at == '\0') {
        return fail(expression, "has a malformed character");
    }

    const uint8_t character = take_escaped(&expression->at);
    if (!take_character(&expression->at, '\'')) {
        return fail(expression, "has a malformed character");
    }
    return known(character);
}

static struct term read_literal(struct expression *expression) {
    char *suffix = NULL;
    errno = 0;
    const uint64_t value = strtoull(expression->at, &suffix, 0);

    expression->at += word_length(expression->at);
    if (errno != 0 || suffix + strspn(suffix, "ULul") != expression->at) {
        return fail(expression, "has a malformed number");
    }
    return known(value);
}

static void skip_arguments(struct expression *expression) {
    unsigned open = 0;
    while (*expression->at != '\0' && !is_one_of(*expression->at, "=;{}" BREAKS)) {
        const char character = *expression->at++;
        if (character == '(') {
            open++;
        } else if (character == ')' && --open == 0) {
            return;
        }
    }
}

static struct term read_name(struct expression *expression) {
    const char *name = expression->at;
    const size_t length = word_length(name);
    expression->at += length;

    uint32_t value = 0;
    if (!expression->is_condition && find_constant(name, length, &value)) {
        return known(value);
    }

    if (expression->macro == NULL) {
        expression->macro = name;
        expression->macro_length = length;
    }
    if (*expression->at == '(') {
        skip_arguments(expression);
    }
    return unknown;
}

static uint64_t calculate(enum operation operation, uint64_t left, uint64_t right) {
    switch (operation) {
    case OR:
        return left != 0 || right != 0;
    case AND:
        return left != 0 && right != 0;
    case EQUAL:
        return left == right;
    case UNEQUAL:
        return left != right;
    case AT_MOST:
        return left <= right;
    case AT_LEAST:
        return left >= right;
    case LESS:
        return left < right;
    case GREATER:
        return left > right;
    case SHIFT_LEFT:
        return right < VALUE_BITS ? left << right : 0;
    case SHIFT_RIGHT:
        return right < VALUE_BITS ? left >> right : 0;
    case BIT_OR:
        return left | right;
    case BIT_XOR:
        return left ^ right;
    case BIT_AND:
        return left & right;
    case PLUS:
        return left + right;
    case MINUS:
        return left - right;
    case TIMES:
        return left * right;
    case QUOTIENT:
        return left / right;
    default:
        return left % right;
    }
}

/* Whether one side of || or && settles it, whatever the other is. */
static bool settles(enum operation operation, struct term side) {
    return side.known && (side.value != 0 ? operation == OR : operation == AND);
}

static bool depends_on_sign(enum operation operation) {
    return operations[operation].precedence == operations[LESS].precedence ||
           operation == SHIFT_RIGHT || operation == QUOTIENT || operation == REMAINDER;
}

static struct term apply(struct expression *expression, enum operation operation, struct term left,
                         struct term right) {
    if (settles(operation, left) || settles(operation, right)) {
        return known(operation == OR);
    }
    if (!left.known || !right.known) {
        return unknown;
    }
    if ((operation == QUOTIENT || operation == REMAINDER) && right.value == 0) {
        return fail(expression, "divides by zero");
    }

    /* In cpp the result would hang on each side's type, which is not tracked. */
    const bool has_negative = ((left.value | right.value) & SIGN_BIT) != 0;
    if (expression->is_condition && has_negative && depends_on_sign(operation)) {
        return unknown;
    }
    return known(calculate(operation, left.value, right.value));
}

/* OPERATION_COUNT if none is next. */
static enum operation peek_operation(struct expression *expression) {
    expression->at += strspn(expression->at, SPACES);

    enum operation operation = 0;
    while (operation < OPERATION_COUNT &&
           !starts_with(expression->at, operations[operation].sign)) {
        operation++;
    }
    return operation;
}

/* NOLINTBEGIN(misc-no-recursion): expressions nest, and MAX_DEPTH bounds that. */

static struct term read_nested(struct expression *expression,
                               struct term (*read)(struct expression *)) {
    if (expression->depth == MAX_DEPTH) {
        return fail(expression, "nests too deep");
    }

    expression->depth++;
    const struct term term = read(expression);
    expression->depth--;
    return term;
}

struct term read_primary(struct expression *expression) {
    if (take_sign(expression, '(')) {
        const struct term term = read_nested(expression, read_expression);
        return take_sign(expression, ')') ? term : fail(expression, "has a malformed expression");
    }
    if (take_sign(expression, '\'')) {
        return read_character(expression);
    }
    if (isdigit((unsigned char)*expression->at)) {
        return read_literal(expression);
    }
    if (is_word_character(*expression->at)) {
        return read_name(expression);
    }
    return fail(expression, "has a malformed expression");
}

static struct term read_unary(struct expression *expression) {
    expression->at += strspn(expression->at, SPACES);
    const char sign = *expression->at;
    if (!is_one_of(sign, "-~!")) {
        return read_primary(expression);
    }

    expression->at++;
    struct term term = read_nested(expression, read_unary);
    if (sign == '-') {
        term.value = 0 - term.value;
    } else if (sign == '~') {
        term.value = ~term.value;
    } else {
        term.value = term.value == 0;
    }
    return term;
}

/* Reads on while the operations bind more tightly than `precedence`. */
static struct term read_binary(struct expression *expression, unsigned precedence) {
    struct term left = read_unary(expression);
    for (;;) {
        const enum operation operation = peek_operation(expression);
        if (expression->fault != NULL || operation == OPERATION_COUNT ||
            operations[operation].precedence <= precedence) {
            return left;
        }

        expression->at += strlen(operations[operation].sign);
        const struct term right = read_binary(expression, operations[operation].precedence);
        left = apply(expression, operation, left, right);
    }
}

struct term read_expression(struct expression *expression) {
    const struct term condition = read_binary(expression, 0);
    if (expression->fault != NULL || !take_sign(expression, '?')) {
        return condition;
    }

    const struct term if_true = read_nested(expression, read_expression);
    if (!take_sign(expression, ':')) {
        return fail(expression, "has a malformed expression");
    }
    const struct term if_false = read_nested(expression, read_expression);

    if (!condition.known) {
        return unknown;
    }
    return condition.value != 0 ? if_true : if_false;
}

/* NOLINTEND(misc-no-recursion) */
