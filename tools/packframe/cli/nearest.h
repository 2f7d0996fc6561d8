/* "Did you mean": the closest of a set of names. */
#ifndef CLI_NEAREST_H
#define CLI_NEAREST_H

#include <stdbool.h>
#include <stddef.h>

/* Start as {.typed = text}, then offer each candidate. */
struct nearest {
    const char *typed;
    const char *best;
    size_t distance; /* edits from `typed` to `best`, ignoring letter case */
};

void nearest_offer(struct nearest *nearest, const char *candidate);

/* Whether `typed` looks like a slip for `best`. */
bool nearest_is_close(const struct nearest *nearest);

#endif
