#include "description/tree/blob.h"

#include "description/device_tree.h"
#include "description/tree/overlay.h"

#include <libfdt.h>

#define OLDEST_VERSION 16U /* of 2005; older blobs name their nodes by whole paths */

bool is_compiled_tree(const uint8_t *bytes, size_t size) {
    static const uint8_t magic[] = {0xD0, 0x0D, 0xFE, 0xED};
    return size >= sizeof magic && memcmp(bytes, magic, sizeof magic) == 0;
}

/* A property whose length wraps round would keep libfdt 1.6's own check in one place for ever. */
static bool tags_advance(const void *blob) {
    int next = 0;
    for (int offset = 0; fdt_next_tag(blob, offset, &next) != FDT_END; offset = next) {
        if (next <= offset) {
            return false;
        }
    }
    return true;
}

/* 0, or one of libfdt's errors. */
static int find_damage(const void *blob, size_t size) {
    const int error = fdt_check_header(blob);
    if (error != 0) {
        return error;
    }
    if (fdt_version(blob) < OLDEST_VERSION) {
        return -FDT_ERR_BADVERSION;
    }
    if (!tags_advance(blob)) {
        return -FDT_ERR_BADSTRUCTURE;
    }
    return fdt_check_full(blob, size);
}

static int copy_properties(const void *blob, int node_offset, struct arena *arena,
                           struct node *node) {
    int offset = 0;
    fdt_for_each_property_offset(offset, blob, node_offset) {
        const char *name = NULL;
        int size = 0;
        const uint8_t *bytes = fdt_getprop_by_offset(blob, offset, &name, &size);
        if (bytes == NULL || size < 0) {
            return -FDT_ERR_BADSTRUCTURE;
        }

        struct property *property = add_property(arena, node, name);
        property->value = (struct property_value){.bytes = bytes, .size = (size_t)size};
    }
    return offset == -FDT_ERR_NOTFOUND ? 0 : offset;
}

static int copy_nodes(const void *blob, struct arena *arena, struct node *root) {
    int error = copy_properties(blob, 0, arena, root);
    struct node *latest = root;
    int latest_depth = 0;

    int depth = 0;
    for (int offset = fdt_next_node(blob, 0, &depth); error == 0 && depth > 0;
         offset = fdt_next_node(blob, offset, &depth)) {
        const char *name = fdt_get_name(blob, offset, NULL);
        if (name == NULL) {
            return -FDT_ERR_BADSTRUCTURE;
        }

        for (; latest_depth >= depth; latest_depth--) {
            latest = latest->parent;
        }
        latest = add_node(arena, latest, name);
        latest_depth = depth;
        error = copy_properties(blob, offset, arena, latest);
    }
    return error;
}

bool read_blob(const char *name, const uint8_t *bytes, size_t size, struct tree *tree,
               size_t *used) {
    if (size < sizeof(struct fdt_header)) {
        return failure("%s is a compiled device tree that breaks off within its header", name);
    }

    /* libfdt wants it aligned, and the tree will point into it. */
    const void *blob = memcpy(arena_take(&tree->arena, size), bytes, size);
    *used = fdt_totalsize(blob);
    if (*used > size) {
        return failure("%s is a compiled device tree that breaks off after %zu of its %zu bytes",
                       name, size, *used);
    }

    struct node *written = add_node(&tree->arena, NULL, "/");
    int error = find_damage(blob, size);
    if (error == 0) {
        error = copy_nodes(blob, &tree->arena, written);
    }
    if (error != 0) {
        return failure("%s is a damaged compiled device tree (%s)", name, fdt_strerror(error));
    }

    struct node *file = add_file(tree);
    merge_node(tree, need_target(tree, file, "/"), written);
    apply_fragments(tree, file);
    return true;
}
