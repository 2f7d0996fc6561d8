/* Macros are expanded first, as text, and the tokens are then evaluated with two stacks. */
#include "description/notations/c/expression.h"

#include "description/notations/c/constants.h"
#include "description/notations/c/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define MAX_TOKENS 256 /* those of macros too, so one that names itself comes to an end */
#define MAX_SHIFT 31
#define PICOSECONDS_PER_MILLISECOND 1000000000

/* Far above any timing, and low enough that no sum overflows. */
#define MAX_MAGNITUDE ((int64_t)1 << 48)

#define PREFIX 7 /* binds tighter than any infix operator */

struct operation {
    const char *token;
    int precedence;
    char code;
};

static const struct operation infixes[] = {
    {"|", 1, '|'}, {"^", 2, '^'}, {"&", 3, '&'}, {"<<", 4, '<'}, {">>", 4, '>'},
    {"+", 5, '+'}, {"-", 5, '-'}, {"*", 6, '*'}, {"/", 6, '/'},  {"%", 6, '%'},
};

/* A macro of one argument is a prefix operator before a parenthesis. */
static const struct operation prefixes[] = {
    {"(", 0, '('},
    {"+", PREFIX, '+'},
    {"-", PREFIX, '-'},
    {"~", PREFIX, '~'},
    {"BIT", PREFIX, 'B'},
    {"KHZ2PICOS", PREFIX, 'P'},
    {"PICOS2KHZ", PREFIX, 'P'},
};

struct evaluation {
    struct slice tokens[MAX_TOKENS];
    size_t token_count;

    int64_t values[MAX_TOKENS];
    size_t value_count;
    struct operation waiting[MAX_TOKENS];
    size_t waiting_count;

    struct phrase problem;
};

static bool fail_with(struct evaluation *evaluation, struct phrase problem) {
    evaluation->problem = problem;
    return false;
}

static bool expand(struct evaluation *evaluation, const struct c_source *source,
                   struct slice expression) {
    struct slice unread[MAX_TOKENS + 1] = {expression};
    size_t depth = 1;

    for (size_t taken = 0; depth > 0;) {
        struct slice *top = &unread[depth - 1];
        const char *end = top->start + top->length;
        const struct slice token = take_c_token(&top->start);
        if (token.length == 0 || top->start > end) {
            depth--;
            continue;
        }
        top->length = (size_t)(end - top->start);

        if (++taken > MAX_TOKENS) {
            return fail_with(evaluation,
                             phrase_of("is too long, or uses a macro that names itself"));
        }
        const struct c_macro *macro = is_c_name(token) ? find_c_macro(source, token) : NULL;
        if (macro == NULL) {
            evaluation->tokens[evaluation->token_count++] = token;
        } else if (macro->is_ambiguous) {
            return fail_with(
                evaluation,
                phrase_of("uses %.*s, which is defined in more than one way", SHOW_SLICE(token)));
        } else {
            unread[depth++] = macro->body;
        }
    }
    return true;
}

/* False for a division by zero or a result out of range. */
static bool calculate(int64_t left, char code, int64_t right, int64_t *result) {
    const bool shifts = code == '<' || code == '>';
    const bool divides = code == '/' || code == '%';
    if ((shifts && (left < 0 || right < 0 || right > MAX_SHIFT)) || (divides && right == 0)) {
        return false;
    }

    switch (code) {
    case '|':
        *result = left | right;
        return true;
    case '^':
        *result = left ^ right;
        return true;
    case '&':
        *result = left & right;
        return true;
    case '<':
        return !__builtin_mul_overflow(left, (int64_t)1 << right, result);
    case '>':
        *result = left >> right;
        return true;
    case '+':
        *result = left + right;
        return true;
    case '-':
        *result = left - right;
        return true;
    case '*':
        return !__builtin_mul_overflow(left, right, result);
    case '/':
        *result = left / right;
        return true;
    default:
        *result = left % right;
        return true;
    }
}

static bool calculate_prefix(char code, int64_t operand, int64_t *result) {
    switch (code) {
    case '~':
        return calculate(-1, '^', operand, result);
    case 'B':
        return calculate(1, '<', operand, result);
    case 'P':
        return calculate(PICOSECONDS_PER_MILLISECOND, '/', operand, result);
    default:
        return calculate(0, code, operand, result);
    }
}

/* Applies the waiting operators that bind at least as tightly as `precedence`. */
static bool reduce(struct evaluation *evaluation, int precedence) {
    while (evaluation->waiting_count > 0 &&
           evaluation->waiting[evaluation->waiting_count - 1].precedence >= precedence) {
        const struct operation applied = evaluation->waiting[--evaluation->waiting_count];
        const int64_t right = evaluation->values[--evaluation->value_count];

        int64_t result = 0;
        bool done = false;
        if (applied.precedence == PREFIX) {
            done = calculate_prefix(applied.code, right, &result);
        } else {
            const int64_t left = evaluation->values[--evaluation->value_count];
            done = calculate(left, applied.code, right, &result);
        }

        if (!done || result > MAX_MAGNITUDE || result < -MAX_MAGNITUDE) {
            return fail_with(evaluation, phrase_of("divides by 0 or overflows"));
        }
        evaluation->values[evaluation->value_count++] = result;
    }
    return true;
}

static bool fail_at(struct evaluation *evaluation, struct slice token) {
    if (is_c_name(token)) {
        return fail_with(evaluation, phrase_of("uses %.*s, which is not known; write its value, or "
                                               "paste its #define",
                                               SHOW_SLICE(token)));
    }
    return fail_with(evaluation,
                     phrase_of("is not a sum of whole numbers: it has '%.*s'", SHOW_SLICE(token)));
}

static bool push_operand(struct evaluation *evaluation, struct slice token) {
    uint32_t constant = 0;
    if (find_c_constant(token, &constant)) {
        evaluation->values[evaluation->value_count++] = constant;
        return true;
    }
    if (!isdigit((unsigned char)token.start[0])) {
        return fail_at(evaluation, token);
    }

    char *end = NULL;
    const unsigned long long number = strtoull(token.start, &end, 0);
    if (end + strspn(end, "uUlL") != token.start + token.length || number > MAX_MAGNITUDE) {
        return fail_at(evaluation, token);
    }
    evaluation->values[evaluation->value_count++] = (int64_t)number;
    return true;
}

static const struct operation *find_operator(const struct operation *operators, size_t count,
                                             struct slice token) {
    for (size_t i = 0; i < count; i++) {
        if (slice_is(token, operators[i].token)) {
            return &operators[i];
        }
    }
    return NULL;
}

static bool take_where_operand_is_due(struct evaluation *evaluation, struct slice token,
                                      bool *operand_is_due) {
    const struct operation *prefix =
        find_operator(prefixes, sizeof prefixes / sizeof *prefixes, token);
    if (prefix != NULL) {
        evaluation->waiting[evaluation->waiting_count++] = *prefix;
        return true;
    }

    *operand_is_due = false;
    return push_operand(evaluation, token);
}

static bool take_after_operand(struct evaluation *evaluation, struct slice token,
                               bool *operand_is_due) {
    const struct operation *infix = find_operator(infixes, sizeof infixes / sizeof *infixes, token);
    if (!reduce(evaluation, infix != NULL ? infix->precedence : 1)) {
        return false;
    }

    if (infix != NULL) {
        evaluation->waiting[evaluation->waiting_count++] = *infix;
        *operand_is_due = true;
        return true;
    }
    if (slice_is(token, ")") && evaluation->waiting_count > 0) {
        evaluation->waiting_count--; /* its opening */
        return true;
    }
    return fail_with(evaluation, phrase_of("has '%.*s' where an operator or a comma should be",
                                           SHOW_SLICE(token)));
}

static bool evaluate(struct evaluation *evaluation) {
    bool operand_is_due = true;
    for (size_t i = 0; i < evaluation->token_count; i++) {
        const struct slice token = evaluation->tokens[i];
        const bool taken = operand_is_due
                               ? take_where_operand_is_due(evaluation, token, &operand_is_due)
                               : take_after_operand(evaluation, token, &operand_is_due);
        if (!taken) {
            return false;
        }
    }

    if (!operand_is_due && !reduce(evaluation, 1)) {
        return false;
    }
    if (operand_is_due || evaluation->waiting_count > 0) {
        return fail_with(evaluation, phrase_of("breaks off"));
    }

    const int64_t result = evaluation->values[0];
    if (result < 0 || result > UINT32_MAX) {
        return fail_with(evaluation,
                         phrase_of("is %lld, which is out of range", (long long)result));
    }
    return true;
}

bool evaluate_c_expression(const struct c_source *source, struct slice expression, uint32_t *value,
                           struct phrase *problem) {
    struct evaluation evaluation = {.token_count = 0};
    if (!expand(&evaluation, source, expression) || !evaluate(&evaluation)) {
        *problem = evaluation.problem;
        return false;
    }

    *value = (uint32_t)evaluation.values[0];
    return true;
}
