/* A hash table from a name, within some owner, to a pointer. */
#ifndef DESCRIPTION_TREE_INDEX_H
#define DESCRIPTION_TREE_INDEX_H

#include "description/tree/arena.h"

/* All zero is an empty one. */
struct index {
    struct index_entry *entries;
    size_t capacity, count;
};

/* The name is the first `length` characters. NULL if it has no value. */
void *index_get(const struct index *index, const void *owner, const char *name, size_t length);

/* `name` must last as long as the index. */
void index_set(struct index *index, struct arena *arena, const void *owner, const char *name,
               void *value);

#endif
