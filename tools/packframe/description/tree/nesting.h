/* Which node a statement belongs to, where a paste may lack any of its braces. */
#ifndef DESCRIPTION_TREE_NESTING_H
#define DESCRIPTION_TREE_NESTING_H

#include "description/tree/definitions.h"

/* All zero but for `arena` is the start of a file. */
struct nesting {
    struct arena *arena;
    struct definition *first, *last;
    struct open_node *innermost; /* NULL outside all braces */

    unsigned line, indent; /* of the statement at hand, which the caller keeps up to date */
    bool after_gap;
};

/* The node that takes properties. Outside all braces, that is a nameless one. */
struct node *current_node(struct nesting *nesting);

/* `name {`. */
struct node *open_child(struct nesting *nesting, const char *name);

/* Starts something that stands only at the top level, and so closes whatever is open. For
 * DEFINE_CONTENTS it opens the braces and gives their node. */
struct node *start_definition(struct nesting *nesting, enum definition_kind kind,
                              const char *target);

/* `}`, even one that nothing opened. */
void close_node(struct nesting *nesting);

/* The text ends, or goes on somewhere else. */
void end_piece(struct nesting *nesting);

/* `...` */
void note_gap(struct nesting *nesting);

#endif
