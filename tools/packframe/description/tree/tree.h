/* A device tree in memory, built by merging definitions into it as dtc does. */
#ifndef DESCRIPTION_TREE_TREE_H
#define DESCRIPTION_TREE_TREE_H

#include "description/tree/index.h"
#include "description/tree/node.h"

/* Below `top` is a node for each file, of which only a patch has several. Below a file are its
 * root, the nodes that it changes but does not define, and its pasted pieces. */
struct tree {
    struct arena arena;
    struct node *top;
    struct index children, properties; /* by their node */
    struct index labels, phandles;     /* by their file */

    /* The last source file that is included, and so not seen; or NULL. */
    const char *include;
    unsigned include_line;
};

void tree_init(struct tree *tree);
void tree_free(struct tree *tree);

struct node *add_file(struct tree *tree);
void add_label(struct tree *tree, struct node *node, const char *label);

/* `target` is a label or a path. NULL if the file has no such node. */
struct node *find_target(const struct tree *tree, const struct node *file, const char *target);

/* As find_target, but makes an empty stand-in for a node that is defined elsewhere. */
struct node *need_target(struct tree *tree, struct node *file, const char *target);

/* The node that a property of `node` points to by label, path or phandle; or NULL. */
struct node *follow(const struct tree *tree, const struct node *node, const char *property_name);

/* Applies the labels, properties, nodes and deletions of `written` to `target`. */
void merge_node(struct tree *tree, struct node *target, struct node *written);

void delete_node(struct node *node);

#endif
