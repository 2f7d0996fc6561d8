/* Integer expressions as C writes them, for cells and for #if. */
#ifndef DESCRIPTION_TREE_EXPRESSION_H
#define DESCRIPTION_TREE_EXPRESSION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct expression {
    const char *at;    /* moves past what is read */
    bool is_condition; /* cpp's numbers are signed; dtc's are not, and the bindings name some */

    /* Of all that was read. */
    const char *macro; /* the first name whose value is not known, or NULL */
    size_t macro_length;
    const char *fault; /* such as "divides by zero", or NULL */

    unsigned depth;
};

struct term {
    uint64_t value;
    bool known;
};

/* A number, a character, a name or an expression in parentheses: what dtc takes for a cell. */
struct term read_primary(struct expression *expression);

struct term read_expression(struct expression *expression);

/* The character that *text writes, plainly or with a backslash. Moves past it. */
uint8_t take_escaped(const char **text);

#endif
