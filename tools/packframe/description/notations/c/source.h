/* C source, after as much of the preprocessor's work as a paste allows. */
#ifndef DESCRIPTION_NOTATIONS_C_SOURCE_H
#define DESCRIPTION_NOTATIONS_C_SOURCE_H

#include "description/notations/scan.h"

/* A #define without parameters. */
struct c_macro {
    struct slice name, body;
    bool is_ambiguous; /* defined in more than one way */
};

struct c_source {
    /* Every character is where it was. Comments, what #if 0 and #if 1 rule out, and all directives
     * are blank, except those of a condition that cannot be told. */
    char *text;

    char *directives; /* the text with them, which the macros point into */
    struct c_macro *macros;
    size_t macro_count;
};

/* Says nothing, and fails only for lack of memory. Close the source either way. */
bool open_c_source(struct c_source *source, const char *text);
void close_c_source(struct c_source *source);

/* NULL if there is none. */
const struct c_macro *find_c_macro(const struct c_source *source, struct slice name);

#endif
