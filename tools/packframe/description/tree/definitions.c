#include "description/tree/definitions.h"

#include "description/tree/overlay.h"

#include <string.h>

static struct index index_written_labels(struct tree *tree, const struct definition *first) {
    struct index labels = {0};
    for (const struct definition *each = first; each != NULL; each = each->next) {
        for (struct node *node = each->written; node != NULL;
             node = next_node(node, each->written)) {
            for (const struct name_list *label = node->labels; label != NULL; label = label->next) {
                index_set(&labels, &tree->arena, NULL, label->name, node);
            }
        }
    }
    return labels;
}

static void apply(struct tree *tree, struct node *file, const struct definition *definition) {
    if (definition->kind == DEFINE_PIECE) {
        merge_node(tree, add_node(&tree->arena, file, ""), definition->written);
        return;
    }
    if (definition->kind == DEFINE_CONTENTS) {
        merge_node(tree, need_target(tree, file, definition->target), definition->written);
        return;
    }

    struct node *node = find_target(tree, file, definition->target);
    if (node == NULL) {
        return;
    }
    if (definition->kind == DEFINE_DELETION) {
        delete_node(node);
    } else {
        node->omit_if_unused = true;
    }
}

static void mark_used(const struct tree *tree, const struct node *user) {
    for (const struct property *each = user->first_property; each != NULL; each = each->next) {
        const struct name_list *reference = each->deleted ? NULL : each->value.references;
        for (; reference != NULL; reference = reference->next) {
            struct node *node = find_target(tree, user->file, reference->name);
            if (node != NULL) {
                node->used = true;
            }
        }
    }
}

static void omit_unused(const struct tree *tree, struct node *file) {
    for (const struct node *node = file; node != NULL; node = next_node(node, file)) {
        mark_used(tree, node);
    }
    for (struct node *node = file; node != NULL; node = next_node(node, file)) {
        if (node->omit_if_unused && !node->used) {
            delete_node(node);
        }
    }
}

void apply_definitions(struct tree *tree, struct definition *first) {
    struct node *file = add_file(tree);
    const struct index labels = index_written_labels(tree, first);

    /* People paste a board's override first, and then the included node that it overrides. */
    for (struct definition *each = first; each != NULL; each = each->next) {
        const char *target = each->target;
        each->postponed = target != NULL && find_target(tree, file, target) == NULL &&
                          index_get(&labels, NULL, target, strlen(target)) != NULL;
        if (!each->postponed) {
            apply(tree, file, each);
        }
    }
    for (const struct definition *each = first; each != NULL; each = each->next) {
        if (each->postponed) {
            apply(tree, file, each);
        }
    }

    omit_unused(tree, file);
    apply_fragments(tree, file);
}
