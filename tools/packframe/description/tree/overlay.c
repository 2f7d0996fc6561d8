#include "description/tree/overlay.h"

#include <string.h>

struct fragment {
    struct node *node, *contents;
    struct fragment *next;
};

/* `place` is "PATH:PROPERTY:OFFSET". */
static void restore_reference(struct tree *tree, const struct node *file, const char *place,
                              const char *label) {
    const size_t path_length = strcspn(place, ":");
    if (place[path_length] == '\0') {
        return;
    }

    const struct node *node = find_target(tree, file, arena_text(&tree->arena, place, path_length));
    const char *name = place + path_length + 1;
    struct property *property = index_get(&tree->properties, node, name, strcspn(name, ":"));
    if (property != NULL) {
        add_name(&tree->arena, &property->value.references, label);
    }
}

static void restore_references(struct tree *tree, const struct node *file) {
    struct node *fixups = find_target(tree, file, "/__fixups__");
    if (fixups == NULL) {
        return;
    }

    for (const struct property *label = fixups->first_property; label != NULL;
         label = label->next) {
        for (const char *place = next_string(label, NULL); place != NULL;
             place = next_string(label, place)) {
            restore_reference(tree, file, place, label->name);
        }
    }
}

static void restore_labels(struct tree *tree, const struct node *file) {
    const struct node *symbols = find_target(tree, file, "/__symbols__");
    if (symbols == NULL) {
        return;
    }

    for (const struct property *label = symbols->first_property; label != NULL;
         label = label->next) {
        const char *path = next_string(label, NULL);
        struct node *node = path == NULL ? NULL : find_target(tree, file, path);
        if (node != NULL) {
            add_label(tree, node, label->name);
        }
    }
}

/* These mirror the names of real nodes and properties, so they could pass for panels. */
static void delete_bookkeeping(const struct tree *tree, const struct node *file) {
    static const char *const paths[] = {"/__symbols__", "/__fixups__", "/__local_fixups__",
                                        "/__overrides__", "/aliases"};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        struct node *node = find_target(tree, file, paths[i]);
        if (node != NULL) {
            delete_node(node);
        }
    }
}

static struct fragment *list_fragments(struct tree *tree, struct node *file) {
    struct fragment *first = NULL;
    struct fragment **end = &first;
    for (struct node *node = next_node(file, file); node != NULL; node = next_node(node, file)) {
        if (is_named(node, "__overlay__")) {
            *end = arena_take(&tree->arena, sizeof **end);
            **end = (struct fragment){.node = node->parent, .contents = node};
            end = &(*end)->next;
        }
    }
    return first;
}

static struct node *target_of(struct tree *tree, struct node *file, const struct node *fragment) {
    const struct property *target = find_property(fragment, "target");
    if (target != NULL && target->value.references != NULL) {
        return need_target(tree, file, target->value.references->name);
    }

    const char *path = next_string(find_property(fragment, "target-path"), NULL);
    if (path != NULL) {
        return need_target(tree, file, path);
    }
    return follow(tree, fragment, "target");
}

static void apply_fragment(struct tree *tree, struct node *file, const struct fragment *fragment) {
    if (fragment->contents->deleted) {
        return;
    }
    struct node *target = target_of(tree, file, fragment->node);
    if (target == NULL || is_within(target, fragment->node)) {
        return;
    }

    /* Out of the merge's reach, so that the contents cannot change while they are copied. */
    index_set(&tree->children, &tree->arena, fragment->node->parent, fragment->node->name, NULL);
    merge_node(tree, target, fragment->contents);
    delete_node(fragment->node);
}

void apply_fragments(struct tree *tree, struct node *file) {
    restore_references(tree, file);
    restore_labels(tree, file);
    delete_bookkeeping(tree, file);

    for (const struct fragment *each = list_fragments(tree, file); each != NULL;
         each = each->next) {
        apply_fragment(tree, file, each);
    }
}
