/* Memory for the many small parts of a tree, freed all at once. */
#ifndef DESCRIPTION_TREE_ARENA_H
#define DESCRIPTION_TREE_ARENA_H

#include <stddef.h>

/* All zero is an empty one. */
struct arena {
    struct arena_block *newest;
    size_t total;
};

/* Zeroed, aligned for anything, and never NULL: without memory the program ends with a message.
 * Trees are read before any output is opened, so that leaves nothing behind. */
void *arena_take(struct arena *arena, size_t size);

/* The first `length` characters, and a NUL. */
char *arena_text(struct arena *arena, const char *text, size_t length);

void arena_free(struct arena *arena);

#endif
