/* Nodes and properties, whether they came from source or from a blob. */
#ifndef DESCRIPTION_TREE_NODE_H
#define DESCRIPTION_TREE_NODE_H

#include "description/tree/arena.h"
#include "io/phrase.h"

#include <stdint.h>

#define CELL_SIZE sizeof(uint32_t)

/* A list of labels; or of references, each a label or a path. */
struct name_list {
    const char *name;
    struct name_list *next;
};

struct property_value {
    const uint8_t *bytes; /* as dtc would compile them, but for references */
    size_t size;
    struct name_list *references;
    const char *macro; /* the first name that only cpp could resolve, or NULL */
    const char *fault; /* what else is wrong, such as "lacks its ';'"; or NULL */
    unsigned line;     /* 0 in a blob */
};

/* A deleted node or property keeps its place, as in dtc, and has it again if it is defined anew.
 * In a definition that is yet to be merged, `deleted` is the order to delete. */
struct property {
    const char *name;
    struct property_value value;
    bool deleted;
    bool repeated; /* with another value, between the same braces */
    struct property *next;
};

struct node {
    const char *name; /* "/", "&label" if that is defined elsewhere, or "" if it was not pasted */
    struct node *parent, *first_child, *last_child, *next;
    struct property *first_property, *last_property;
    struct name_list *labels;
    bool deleted;
    bool omit_if_unused;

    /* Where the source has these, or 0. */
    unsigned line;
    unsigned gap_line;      /* properties may have been left out of the paste */
    unsigned junk_line;     /* text that was passed over */
    unsigned repeated_line; /* a second node of this name, between the same braces */

    const struct node *file; /* labels, paths and phandles hold within one file */

    /* Between the nodes of the definitions and those of the tree. */
    struct node *merged;              /* where this one went */
    const struct node *first_written; /* what made this one */
    const struct node *written_in;    /* the parent that last held it */

    /* Known once the tree is whole. */
    bool used;
    bool disabled;             /* by its own status or an ancestor's */
    bool called_native;        /* some native-mode points here */
    const struct node *driver; /* a node that points here as to its panel or remote endpoint */
};

/* These append. `parent` may be NULL. */
struct node *add_node(struct arena *arena, struct node *parent, const char *name);
void adopt_node(struct node *parent, struct node *child);
struct property *add_property(struct arena *arena, struct node *node, const char *name);

/* This prepends. */
void add_name(struct arena *arena, struct name_list **list, const char *name);

/* Walks `top` and all below it in the order of the source, deleted nodes too. NULL at the end. */
struct node *next_node(const struct node *node, const struct node *top);

/* A node is within itself. */
bool is_within(const struct node *node, const struct node *ancestor);

/* NULL if it is absent or deleted. */
const struct property *find_property(const struct node *node, const char *name);
bool has_property(const struct node *node, const char *name);

/* Whether the name, without its unit address, is `name`. */
bool is_named(const struct node *node, const char *name);
bool has_label(const struct node *node, const char *label);

/* The functions below take NULL for an absent property. */

/* 0 unless the value is whole cells, all of them plain numbers. */
size_t count_cells(const struct property *property);
uint32_t cell_at(const struct property *property, size_t index);

/* False unless the value is one number. */
bool read_number(const struct property *property, uint32_t *number);

/* The string after `previous`, or the first if that is NULL. NULL if there is none. */
const char *next_string(const struct property *property, const char *previous);

/* Whether a macro or a mistake hides the value. */
bool is_unreadable(const struct property *property);

/* Why the value is of no use, where `expected` says what it should be. */
struct phrase describe_bad_value(const struct property *property, const char *expected);

/* "line 12: ", or "" for line 0. */
struct phrase line_prefix(unsigned line);

#endif
