/* What stands at the top level of a source file, and how that becomes one tree. */
#ifndef DESCRIPTION_TREE_DEFINITIONS_H
#define DESCRIPTION_TREE_DEFINITIONS_H

#include "description/tree/tree.h"

enum definition_kind {
    DEFINE_PIECE,    /* nodes and properties whose place in the tree was not pasted */
    DEFINE_CONTENTS, /* / { }, &label { } or &{/path} { } */
    DEFINE_DELETION, /* /delete-node/ &label */
    DEFINE_OMISSION  /* /omit-if-no-ref/ &label */
};

struct definition {
    enum definition_kind kind;
    const char *target; /* a label or a path */
    struct node *written;
    bool ended;     /* nothing more is added to it */
    bool postponed; /* until its label is defined */
    struct definition *next;
};

/* Adds a file to the tree, and applies the definitions to it in their order. */
void apply_definitions(struct tree *tree, struct definition *first);

#endif
