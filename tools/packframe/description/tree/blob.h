/* Compiled trees, through libfdt. */
#ifndef DESCRIPTION_TREE_BLOB_H
#define DESCRIPTION_TREE_BLOB_H

#include "description/tree/tree.h"

/* Checks the blob and adds it to the tree. *used is its own size, which may be less than `size`.
 * `name` is for messages. */
bool read_blob(const char *name, const uint8_t *bytes, size_t size, struct tree *tree,
               size_t *used);

#endif
