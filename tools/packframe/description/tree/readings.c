#include "description/tree/readings.h"

#include "description/tree/preprocessor.h"
#include "description/tree/source.h"

#include <string.h>

/* The text of all further readings together: a few seconds' work. */
#define MAX_REREAD_BYTES ((size_t)64 << 20)

static void read_once(const char *text, struct unknowns *unknowns, struct mode_list *list) {
    struct tree tree;
    tree_init(&tree);
    list->count = 0;

    const char *plain = preprocess(text, unknowns, &tree, &list->error);
    if (plain != NULL && read_source(plain, &tree, &list->error)) {
        list_modes(&tree, list);
    }
    tree_free(&tree);
}

static bool are_same_links(const struct link_statement *a, const struct link_statement *b) {
    return a->edp == b->edp && a->lvds == b->lvds && a->lvds_links == b->lvds_links &&
           a->has_mapping == b->has_mapping && a->mapping == b->mapping &&
           a->lvds_flags == b->lvds_flags && a->bpc == b->bpc &&
           strcmp(a->mapping_refusal.text, b->mapping_refusal.text) == 0;
}

static bool are_same_modes(const struct described_mode *a, const struct described_mode *b) {
    return memcmp(&a->timing, &b->timing, sizeof a->timing) == 0 && a->flags == b->flags &&
           are_same_links(&a->link, &b->link) && strcmp(a->refusal.text, b->refusal.text) == 0;
}

static struct phrase describe_doubt(const struct unknown *unknown) {
    if (unknown == NULL) {
        return phrase_of("the panel depends on one of many #if or #ifdef conditions that the file "
                         "does not settle; run it through cpp first");
    }
    return phrase_of("line %u: the panel depends on \"%.48s\", which the file does not settle; "
                     "run it through cpp first",
                     unknown->line, unknown->directive);
}

/* `doubted` tells of each mode whether it has its refusal already. */
static void compare_reading(const struct mode_list *other, const struct unknowns *unknowns,
                            struct mode_list *list, bool *doubted) {
    const uint32_t known_count = list->count;
    for (; list->count < other->count; list->count++) {
        list->modes[list->count] = other->modes[list->count];
    }

    for (uint32_t i = 0; i < list->count; i++) {
        struct described_mode *mode = &list->modes[i];
        const bool is_in_both = i < known_count && i < other->count;
        if (!doubted[i] && !(is_in_both && are_same_modes(mode, &other->modes[i]))) {
            mode->refusal = describe_doubt(latest_turned(unknowns));
            doubted[i] = true;
        }
    }
}

static void read_again(const char *text, struct unknowns *unknowns, struct mode_list *list) {
    struct mode_list *other = arena_take(&unknowns->arena, sizeof *other);
    bool doubted[MAX_MODES] = {false};
    const size_t length = strlen(text);

    do {
        if (unknowns->reading * length > MAX_REREAD_BYTES) {
            list->count = 0;
            list->error = phrase_of("has too many #if or #ifdef conditions that it does not "
                                    "settle; run it through cpp first");
            return;
        }
        read_once(text, unknowns, other);
        compare_reading(other, unknowns, list, doubted);
    } while (next_reading(unknowns));
}

void list_certain_modes(const char *text, struct mode_list *list) {
    struct unknowns unknowns = {0};
    read_once(text, &unknowns, list);
    if (next_reading(&unknowns)) {
        read_again(text, &unknowns, list);
    }

    for (uint32_t i = 0; i < list->count && unknowns.count > MAX_COMBINED_UNKNOWNS; i++) {
        add_warning(&list->modes[i],
                    "%u #if or #ifdef conditions are not settled, too many to try in every "
                    "combination; to be sure, run the file through cpp first",
                    unknowns.count);
    }
    arena_free(&unknowns.arena);
}
