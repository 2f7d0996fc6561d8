/* The statements of device-tree source. Text that is no statement is passed over, and noted. */
#ifndef DESCRIPTION_TREE_SOURCE_H
#define DESCRIPTION_TREE_SOURCE_H

#include "description/tree/tree.h"

/* Adds preprocessed text to the tree. On failure, *error is to follow the input's name. */
bool read_source(const char *text, struct tree *tree, struct phrase *error);

#endif
