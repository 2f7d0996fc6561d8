#include "description/tree/tree.h"

#include <string.h>

/* Every node that has had one label. dtc allows that, if all but one end up deleted. */
struct bearer {
    struct node *node;
    struct bearer *earlier;
};

void tree_init(struct tree *tree) {
    *tree = (struct tree){0};
    tree->top = add_node(&tree->arena, NULL, "");
}

void tree_free(struct tree *tree) {
    arena_free(&tree->arena);
}

struct node *add_file(struct tree *tree) {
    struct node *file = add_node(&tree->arena, tree->top, "");
    file->file = file;
    return file;
}

void add_label(struct tree *tree, struct node *node, const char *label) {
    struct bearer *bearer = arena_take(&tree->arena, sizeof *bearer);
    bearer->node = node;
    bearer->earlier = index_get(&tree->labels, node->file, label, strlen(label));

    index_set(&tree->labels, &tree->arena, node->file, label, bearer);
    add_name(&tree->arena, &node->labels, label);
}

static struct node *find_labelled(const struct tree *tree, const struct node *file,
                                  const char *label) {
    const struct bearer *bearer = index_get(&tree->labels, file, label, strlen(label));
    while (bearer != NULL && !has_label(bearer->node, label)) {
        bearer = bearer->earlier;
    }
    return bearer == NULL ? NULL : bearer->node;
}

/* Moves past the slashes before a path's next name, and gives that name's length. */
static size_t next_step(const char **path) {
    *path += strspn(*path, "/");
    return strcspn(*path, "/");
}

struct node *find_target(const struct tree *tree, const struct node *file, const char *target) {
    if (target[0] != '/') {
        return find_labelled(tree, file, target);
    }

    struct node *node = index_get(&tree->children, file, "/", 1);
    for (size_t length = next_step(&target); length != 0 && node != NULL;
         length = next_step(&target)) {
        node = index_get(&tree->children, node, target, length);
        target += length;
    }
    return node == NULL || node->deleted ? NULL : node;
}

static struct node *need_child(struct tree *tree, struct node *parent, const char *name) {
    struct node *child = index_get(&tree->children, parent, name, strlen(name));
    if (child == NULL) {
        child = add_node(&tree->arena, parent, name);
        index_set(&tree->children, &tree->arena, parent, name, child);
    }
    child->deleted = false;
    return child;
}

static struct node *add_stand_in(struct tree *tree, struct node *file, const char *label) {
    const size_t size = strlen(label) + sizeof "&";
    char *name = arena_take(&tree->arena, size);
    snprintf(name, size, "&%s", label);

    struct node *node = add_node(&tree->arena, file, name);
    add_label(tree, node, label);
    return node;
}

struct node *need_target(struct tree *tree, struct node *file, const char *target) {
    struct node *node = find_target(tree, file, target);
    if (node != NULL) {
        return node;
    }
    if (target[0] != '/') {
        return add_stand_in(tree, file, target);
    }

    node = need_child(tree, file, "/");
    for (size_t length = next_step(&target); length != 0; length = next_step(&target)) {
        node = need_child(tree, node, arena_text(&tree->arena, target, length));
        target += length;
    }
    return node;
}

static struct phrase phandle_key(uint32_t phandle) {
    return phrase_of("%x", phandle);
}

struct node *follow(const struct tree *tree, const struct node *node, const char *property_name) {
    const struct property *property = find_property(node, property_name);
    if (property == NULL) {
        return NULL;
    }
    if (property->value.references != NULL) {
        return find_target(tree, node->file, property->value.references->name);
    }

    const char *path = next_string(property, NULL);
    if (path != NULL && path[0] == '/') {
        return find_target(tree, node->file, path);
    }

    uint32_t phandle = 0;
    if (!read_number(property, &phandle)) {
        return NULL;
    }
    const struct phrase key = phandle_key(phandle);
    struct node *target = index_get(&tree->phandles, node->file, key.text, strlen(key.text));
    return target == NULL || target->deleted ? NULL : target;
}

void delete_node(struct node *node) {
    if (node->deleted) {
        return;
    }

    for (struct node *each = node; each != NULL; each = next_node(each, node)) {
        each->deleted = true;
        each->labels = NULL;
        each->gap_line = each->junk_line = each->repeated_line = 0;
        for (struct property *property = each->first_property; property != NULL;
             property = property->next) {
            property->deleted = true;
        }
    }
}

static void note_phandle(struct tree *tree, struct node *node, const struct property *property) {
    const bool is_phandle =
        strcmp(property->name, "phandle") == 0 || strcmp(property->name, "linux,phandle") == 0;
    uint32_t phandle = 0;
    if (is_phandle && read_number(property, &phandle)) {
        const struct phrase key = phandle_key(phandle);
        const char *name = arena_text(&tree->arena, key.text, strlen(key.text));
        index_set(&tree->phandles, &tree->arena, node->file, name, node);
    }
}

static bool have_same_bytes(const struct property_value *a, const struct property_value *b) {
    return a->size == b->size && (a->size == 0 || memcmp(a->bytes, b->bytes, a->size) == 0);
}

static void merge_property(struct tree *tree, struct node *node, const struct property *written,
                           bool node_is_new) {
    const char *name = written->name;
    struct property *property = index_get(&tree->properties, node, name, strlen(name));
    if (property == NULL) {
        property = add_property(&tree->arena, node, name);
        property->deleted = true;
        index_set(&tree->properties, &tree->arena, node, name, property);
    }

    const bool changes = !property->deleted && !have_same_bytes(&property->value, &written->value);
    property->repeated = node_is_new && changes;
    property->deleted = written->deleted;
    property->value = written->value;
    note_phandle(tree, node, property);
}

static void keep_first(unsigned *line, unsigned other) {
    if (*line == 0) {
        *line = other;
    }
}

static bool is_empty(const struct node *node) {
    return node->first_property == NULL && node->first_child == NULL;
}

/* All but the children. */
static void merge_own_parts(struct tree *tree, struct node *node, struct node *written) {
    const bool is_new = node->first_written == NULL;
    if (is_new) {
        node->first_written = written;
    }
    written->merged = node;

    node->omit_if_unused |= written->omit_if_unused;
    keep_first(&node->line, written->line);
    keep_first(&node->gap_line, written->gap_line);
    keep_first(&node->junk_line, written->junk_line);

    for (const struct name_list *label = written->labels; label != NULL; label = label->next) {
        add_label(tree, node, label->name);
    }
    for (const struct property *each = written->first_property; each != NULL; each = each->next) {
        merge_property(tree, node, each, is_new);
    }
}

static struct node *place_child(struct tree *tree, struct node *parent,
                                const struct node *written) {
    const char *name = written->name;
    if (name[0] == '\0') {
        return add_node(&tree->arena, parent, name);
    }

    struct node *twin = index_get(&tree->children, parent, name, strlen(name));
    if (twin == NULL || twin->deleted || twin->written_in != written->parent || is_empty(twin)) {
        struct node *child = need_child(tree, parent, name);
        child->written_in = written->parent;
        return child;
    }

    twin->repeated_line = written->line;
    if (parent->name[0] != '\0') {
        return twin;
    }

    /* Side by side in a paste, with no parent to hold them, these are likely two versions. */
    struct node *child = add_node(&tree->arena, parent, name);
    child->written_in = written->parent;
    child->repeated_line = written->line;
    index_set(&tree->children, &tree->arena, parent, name, child);
    return child;
}

void merge_node(struct tree *tree, struct node *target, struct node *written) {
    merge_own_parts(tree, target, written);

    for (struct node *each = next_node(written, written); each != NULL;
         each = next_node(each, written)) {
        if (each->parent->deleted) {
            continue;
        }

        struct node *parent = each->parent->merged;
        if (!each->deleted) {
            merge_own_parts(tree, place_child(tree, parent, each), each);
            continue;
        }

        /* In a node's first definition, dtc keeps a place even for a child that never was. */
        struct node *child = index_get(&tree->children, parent, each->name, strlen(each->name));
        if (child == NULL && parent->first_written == each->parent) {
            child = need_child(tree, parent, each->name);
        }
        if (child != NULL) {
            delete_node(child);
        }
    }
}
