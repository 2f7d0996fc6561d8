/* Finds the brace-enclosed lists of C source, in a paste that may lack braces at either end. */
#ifndef DESCRIPTION_NOTATIONS_C_INITIALISER_H
#define DESCRIPTION_NOTATIONS_C_INITIALISER_H

#include "description/notations/c/source.h"

#define MAX_MEMBERS 64

struct c_member {
    struct slice name;  /* empty if it goes by position; "hactive" for ".timing.hactive.typ" */
    struct slice value; /* with its braces, if it is a list */
};

struct c_initialiser {
    const char *start;
    struct slice type, variable; /* of the declaration that it is part of; or empty */
    struct slice role;           /* the member that it is the value of; or empty */

    struct c_member members[MAX_MEMBERS]; /* without the .min and .max of a range */
    size_t count;
    bool has_more;
    struct slice open_member; /* the text ends within this one's value; or empty */

    /* Directives of conditions that cannot be told; or empty. */
    struct slice condition_around, condition_within;
};

/* Returns false to end the walk. */
typedef bool initialiser_visitor(const struct c_initialiser *initialiser, void *context);

/* Visits each list as it ends. False if a visit was. */
bool walk_initialisers(const struct c_source *source, initialiser_visitor *visit, void *context);

/* The first of that name, or NULL. */
const struct c_member *find_member(const struct c_initialiser *initialiser, const char *name);

#endif
