#include "description/device_tree.h"

#include "description/marked_comment.h"
#include "description/tree/blob.h"
#include "description/tree/paste.h"
#include "description/tree/readings.h"

#include <string.h>

/* How diff -c opens a hunk, which holds the old text whole and then the new. */
#define CONTEXT_DIFF_HUNK "\n***************\n*** "

static bool add_modes(const char *name, const struct mode_list *list,
                      struct screen_description *screen) {
    if (list->count == 0) {
        return failure("%s %s", name, list->error.text);
    }

    for (uint32_t i = 0; i < list->count; i++) {
        struct described_mode *mode = add_mode(screen, &list->modes[i].timing);
        if (mode == NULL) {
            return false;
        }
        *mode = list->modes[i];
    }
    return true;
}

static void remark_on_patch(struct patch_facts patch, struct described_mode *mode) {
    if (mode->refusal.text[0] != '\0') {
        mode->refusal = phrase_of("%s (a patch shows only part of a file)", mode->refusal.text);
    } else if (patch.files > 1) {
        add_warning(mode, "the patch changes %u files, and each is read alone, without its - lines",
                    patch.files);
    } else if (patch.hunks > 1) {
        add_warning(mode,
                    "the patch has %u hunks, read without their - lines; what lies between "
                    "them is not seen, so only labels and paths join them",
                    patch.hunks);
    } else {
        add_notice(mode, "read as a patch, without its - lines");
    }
}

bool parse_device_tree(const char *name, char *text, struct screen_description *screen) {
    if (strstr(text, CONTEXT_DIFF_HUNK) != NULL) {
        return failure("%s is a context diff, which is not read; make it with diff -u", name);
    }

    struct arena arena = {0};
    struct mode_list *list = arena_take(&arena, sizeof *list);

    open_marked_comments(text);
    const struct patch_facts patch = clean_paste(text);
    list_certain_modes(text, list);
    for (uint32_t i = 0; i < list->count && patch.is_patch; i++) {
        remark_on_patch(patch, &list->modes[i]);
    }

    const struct phrase subject = phrase_of("%s, as its patch leaves it,", name);
    const bool added = add_modes(patch.is_patch ? subject.text : name, list, screen);
    arena_free(&arena);
    return added;
}

bool parse_compiled_tree(const char *name, const uint8_t *bytes, size_t size,
                         struct screen_description *screen) {
    struct tree tree;
    tree_init(&tree);

    size_t used = 0;
    bool parsed = read_blob(name, bytes, size, &tree, &used);
    if (parsed) {
        /* Boot images hold the trees of several boards, end to end. */
        if (is_compiled_tree(bytes + used, size - used)) {
            warning("%s: another tree follows at byte %zu, and is not read", name, used);
        }

        struct mode_list *list = arena_take(&tree.arena, sizeof *list);
        list_modes(&tree, list);
        parsed = add_modes(name, list, screen);
    }

    tree_free(&tree);
    return parsed;
}
