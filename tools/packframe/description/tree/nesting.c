#include "description/tree/nesting.h"

struct open_node {
    struct node *node;
    unsigned indent;
    bool is_indented; /* its contents stand further right than its name */
    struct open_node *outer;
};

static struct definition *add_definition(struct nesting *nesting, enum definition_kind kind) {
    struct definition *definition = arena_take(nesting->arena, sizeof *definition);
    definition->kind = kind;
    if (nesting->last == NULL) {
        nesting->first = definition;
    } else {
        nesting->last->next = definition;
    }
    nesting->last = definition;
    return definition;
}

static struct node *new_node(struct nesting *nesting, struct node *parent, const char *name) {
    struct node *node = add_node(nesting->arena, parent, name);
    node->line = nesting->line;
    return node;
}

static struct node *enter(struct nesting *nesting, struct node *node) {
    struct open_node *open = arena_take(nesting->arena, sizeof *open);
    *open = (struct open_node){node, nesting->indent, false, nesting->innermost};
    nesting->innermost = open;
    return node;
}

/* Properties come before child nodes, so after a child none can be missing. */
static void mark_gap(struct node *node, unsigned line) {
    if (node->first_child == NULL && node->gap_line == 0) {
        node->gap_line = line;
    }
}

/* A gap may hide closing braces. Then the indentation after it tells which nodes have ended. */
static void close_hidden(struct nesting *nesting, unsigned contents_indent) {
    while (nesting->after_gap && nesting->innermost != NULL && nesting->innermost->is_indented &&
           contents_indent <= nesting->innermost->indent) {
        nesting->innermost = nesting->innermost->outer;
    }
    nesting->after_gap = false;
}

static bool is_in_piece(const struct nesting *nesting) {
    return nesting->last != NULL && nesting->last->kind == DEFINE_PIECE && !nesting->last->ended;
}

struct node *current_node(struct nesting *nesting) {
    close_hidden(nesting, nesting->indent);

    struct open_node *open = nesting->innermost;
    if (open != NULL) {
        open->is_indented |= nesting->indent > open->indent;
        return open->node;
    }

    if (!is_in_piece(nesting)) {
        add_definition(nesting, DEFINE_PIECE)->written = new_node(nesting, NULL, "");
    }
    return nesting->last->written;
}

struct node *open_child(struct nesting *nesting, const char *name) {
    return enter(nesting, new_node(nesting, current_node(nesting), name));
}

struct node *start_definition(struct nesting *nesting, enum definition_kind kind,
                              const char *target) {
    end_piece(nesting);

    struct definition *definition = add_definition(nesting, kind);
    definition->target = target;
    if (kind == DEFINE_CONTENTS) {
        definition->written = enter(nesting, new_node(nesting, NULL, target));
    }
    return definition->written;
}

void close_node(struct nesting *nesting) {
    /* A closing brace stands level with its node's name, so just left of the contents. */
    close_hidden(nesting, nesting->indent + 1);
    if (nesting->innermost != NULL) {
        nesting->innermost = nesting->innermost->outer;
        return;
    }
    if (!is_in_piece(nesting)) {
        return;
    }

    /* The piece so far was the end of a node, and what follows belongs to that node's parent. */
    struct node *ended = nesting->last->written;
    ended->gap_line = ended->line;
    nesting->last->written = new_node(nesting, NULL, "");
    adopt_node(nesting->last->written, ended);
}

void end_piece(struct nesting *nesting) {
    if (nesting->innermost != NULL) {
        mark_gap(nesting->innermost->node, nesting->line);
    }
    if (nesting->last != NULL) {
        nesting->last->ended = true;
    }
    nesting->innermost = NULL;
    nesting->after_gap = false;
}

void note_gap(struct nesting *nesting) {
    if (nesting->innermost != NULL) {
        nesting->innermost->is_indented |= nesting->indent > nesting->innermost->indent;
        mark_gap(nesting->innermost->node, nesting->line);
    } else {
        mark_gap(current_node(nesting), nesting->line);
    }
    nesting->after_gap = true;
}
