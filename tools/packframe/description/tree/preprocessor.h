/* As much of cpp as one file allows: conditions, and macros without arguments. */
#ifndef DESCRIPTION_TREE_PREPROCESSOR_H
#define DESCRIPTION_TREE_PREPROCESSOR_H

#include "description/tree/tree.h"
#include "description/tree/unknowns.h"

/* `text` has no comments. The result has the same line numbers, and lasts as long as the tree,
 * which is told what is included. NULL, with the reason in *error, if the macros outgrow it. */
const char *preprocess(const char *text, struct unknowns *unknowns, struct tree *tree,
                       struct phrase *error);

/* `text` begins with the file's name, in quotes or angle brackets. */
void note_include(struct tree *tree, const char *text, unsigned line);

#endif
