/* Conditions that a file does not settle, such as #ifdef of a name from elsewhere. The file is read
 * once for each way that they could go, to see whether they matter. */
#ifndef DESCRIPTION_TREE_UNKNOWNS_H
#define DESCRIPTION_TREE_UNKNOWNS_H

#include "description/tree/index.h"

#include <stdbool.h>

/* Every combination of so many is tried. Of further ones, a sample is. */
#define MAX_COMBINED_UNKNOWNS 8U

struct unknown {
    unsigned number;
    const char *directive; /* the first to ask, such as "#ifdef WIDE" */
    unsigned line;
};

/* All zero is the first reading, in which every unknown is false. */
struct unknowns {
    struct arena arena;
    struct index by_question;
    const struct unknown *combined[MAX_COMBINED_UNKNOWNS];
    unsigned count;
    unsigned reading;
};

/* This reading's answer to a question, which is the first `length` characters. */
bool suppose(struct unknowns *unknowns, const char *question, size_t length, const char *directive,
             unsigned line);

/* False after the last. */
bool next_reading(struct unknowns *unknowns);

/* If this reading is the first to give another result, an unknown that has a part in that. NULL if
 * it is one of the further ones. */
const struct unknown *latest_turned(const struct unknowns *unknowns);

#endif
