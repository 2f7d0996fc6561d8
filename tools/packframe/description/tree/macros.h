/* The macros that a file defines for itself. Only those without arguments are expanded. */
#ifndef DESCRIPTION_TREE_MACROS_H
#define DESCRIPTION_TREE_MACROS_H

#include "description/tree/index.h"

#include <stdbool.h>

struct macro {
    bool defined;     /* false after #undef */
    const char *body; /* NULL unless it is to be expanded */
    bool expanding;
};

struct macros {
    struct arena *arena;
    struct index by_name;
};

/* Text being written. What does not fit is dropped. */
struct expansion {
    char *text;
    size_t length;
    size_t room; /* each character takes one, and so does each macro expanded */
    bool overflowed;
};

/* `text` is what follows #define or #undef. */
void define_macro(struct macros *macros, const char *text);
void undefine_macro(struct macros *macros, const char *text);

/* NULL if the file has said nothing of that name. */
struct macro *find_macro(const struct macros *macros, const char *name, size_t length);

void append_text(struct expansion *out, const char *text, size_t length);
void append_expanded(struct expansion *out, const struct macros *macros, const char *text,
                     size_t length);

#endif
