#include "description/tree/modes.h"

#include "description/tree/link.h"
#include "description/tree/timing.h"

#include <stdlib.h>
#include <string.h>

struct candidate {
    struct described_mode mode;
    const struct node *timing;
    const struct node *group; /* what the timings of one panel share */
    bool native;

    /* For the order. A group's leader is the timing that would come first in it. */
    size_t place, group_place;
    bool group_unusable;
};

static void set_label(const struct panel *panel, struct described_mode *mode) {
    const char *owner = panel->owner == panel->timing ? "" : panel->owner->name;
    if (strcmp(owner, "/") == 0) {
        owner = panel->list != NULL ? panel->list->name : "";
    }

    const char *timing = panel->timing->name;
    const bool has_both = owner[0] != '\0' && timing[0] != '\0';
    snprintf(mode->label, sizeof mode->label, "%.28s%s%.22s%s", owner, has_both ? "/" : "", timing,
             panel->timing->disabled ? " (disabled)" : "");
}

static bool read_native(const struct tree *tree, const struct panel *panel,
                        struct described_mode *mode) {
    const struct node *timing = panel->timing;
    const struct node *list = timing->parent;
    const struct property *property = find_property(list, "native-mode");
    if (property == NULL) {
        return timing->called_native;
    }

    /* Pasted panels may each use the same label, so the list's own timings are asked first. */
    const struct name_list *reference = property->value.references;
    const struct node *native = follow(tree, list, "native-mode");
    for (const struct node *each = list->first_child; each != NULL; each = each->next) {
        if (reference != NULL && has_label(each, reference->name)) {
            native = each;
        }
    }

    if (native == NULL || native->parent != list || !is_timing_node(native)) {
        add_warning(mode,
                    "%snative-mode points to none of the timings beside it, so the first "
                    "of them is the default",
                    line_prefix(property->value.line).text);
    }
    return native == timing;
}

static void check_statuses(const struct node *timing, struct described_mode *mode) {
    for (const struct node *node = timing; node != NULL; node = node->parent) {
        const struct property *status = find_property(node, "status");
        if (is_unreadable(status)) {
            mode->refusal = describe_bad_value(status, "");
        }
    }
}

static void remark_on_text(const struct panel *panel, struct described_mode *mode) {
    unsigned junk_line = 0;
    const struct node *repeated = NULL;
    for (size_t i = panel->node_count; i-- > 0;) {
        const struct node *node = panel->nodes[i];
        if (node->junk_line != 0 && strcmp(node->name, "/") != 0) {
            junk_line = node->junk_line;
        }
        if (node->repeated_line != 0) {
            repeated = node;
        }
    }

    if (junk_line != 0) {
        add_warning(mode,
                    "line %u has text that is no property or node, and it is passed over; "
                    "if it is a macro, run the file through cpp first",
                    junk_line);
    }
    if (repeated != NULL) {
        add_warning(mode, "line %u: a second node is named %.32s, and the two are %s",
                    repeated->repeated_line, repeated->name,
                    repeated->parent->name[0] == '\0' ? "read apart" : "merged");
    }
}

static void remark_on_includes(const struct tree *tree, const struct node *timing,
                               struct described_mode *mode) {
    if (tree->include == NULL) {
        return;
    }

    if (tree->include_line > timing->line) {
        add_warning(mode,
                    "line %u: %.40s is not read, and could override this panel; to be sure, "
                    "compile the board's tree with cpp and dtc",
                    tree->include_line, tree->include);
    } else {
        add_notice(mode,
                   "included files such as %.40s are not read, and could add to this panel; "
                   "the compiled tree has it all",
                   tree->include);
    }
}

static void read_candidate(const struct tree *tree, struct candidate *candidate) {
    const struct node *timing = candidate->timing;
    const struct panel panel = find_panel_of(tree, timing);
    struct described_mode *mode = &candidate->mode;

    set_label(&panel, mode);
    check_statuses(timing, mode);
    read_timing_node(timing, mode);
    read_link(&panel, mode);
    (void)read_number(find_property(panel.owner, "width-mm"), &mode->width_mm);
    (void)read_number(find_property(panel.owner, "height-mm"), &mode->height_mm);

    candidate->group = panel.owner == timing ? timing : timing->parent;
    candidate->native = read_native(tree, &panel, mode);
    remark_on_text(&panel, mode);
    remark_on_includes(tree, timing, mode);
}

static bool is_usable(const struct described_mode *mode) {
    return mode->refusal.text[0] == '\0' && mode->flags == 0 &&
           pf_timing_check(&mode->timing) == PF_OK;
}

static bool are_of_one_group(const struct candidate *a, const struct candidate *b) {
    return a->group == b->group && a->timing->disabled == b->timing->disabled;
}

/* Another timing of the same panel never stands in for a native one that cannot be used. */
static void rank_group(struct candidate *candidate, const struct candidate *all, size_t count) {
    const struct candidate *leader = candidate;
    candidate->group_place = candidate->place;
    for (const struct candidate *each = all; each < all + count; each++) {
        if (!are_of_one_group(each, candidate)) {
            continue;
        }

        if (each->place < candidate->group_place) {
            candidate->group_place = each->place;
        }
        if (each->native != leader->native ? each->native : each->place < leader->place) {
            leader = each;
        }
    }
    candidate->group_unusable = !is_usable(&leader->mode);
}

static int compare_candidates(const void *first, const void *second) {
    const struct candidate *a = first;
    const struct candidate *b = second;
    if (a->timing->disabled != b->timing->disabled) {
        return a->timing->disabled ? 1 : -1;
    }
    if (a->group_unusable != b->group_unusable) {
        return a->group_unusable ? 1 : -1;
    }
    if (a->group_place != b->group_place) {
        return a->group_place < b->group_place ? -1 : 1;
    }
    if (a->native != b->native) {
        return a->native ? -1 : 1;
    }
    return (int)a->place - (int)b->place;
}

static void remark_on_choice(struct candidate *sorted, size_t count) {
    unsigned enabled_panels = 0;
    for (size_t i = 0; i < count; i++) {
        if (!sorted[i].timing->disabled) {
            enabled_panels += i == 0 || sorted[i].group != sorted[i - 1].group;
        } else if (sorted[0].timing->disabled) {
            add_warning(&sorted[i].mode, "no enabled node has a timing; this one is %s",
                        sorted[i].mode.label);
        } else {
            add_notice(&sorted[i].mode, "this timing is in a disabled node");
        }
    }

    if (enabled_panels > 1) {
        add_warning(&sorted[0].mode,
                    "%u enabled panels have a timing, and mode 0 is the first that can be used; "
                    "info lists them, and --mode chooses",
                    enabled_panels);
    }
}

/* Gives the count of all, though only MAX_MODES are kept. */
static size_t collect(const struct tree *tree, bool (*is_wanted)(const struct node *),
                      const struct node **found) {
    size_t count = 0;
    for (const struct node *node = tree->top; node != NULL; node = next_node(node, tree->top)) {
        if (is_wanted(node) && count++ < MAX_MODES) {
            found[count - 1] = node;
        }
    }
    return count;
}

static struct phrase describe_absence(const struct tree *tree) {
    if (tree->include != NULL) {
        return phrase_of("has no panel-timing or display-timings node; one may be in an included "
                         "file such as %.40s, or in the panel's driver",
                         tree->include);
    }
    return phrase_of("has no panel-timing or display-timings node; a panel that has only a "
                     "compatible gets its timing from its driver or its EDID");
}

void list_modes(struct tree *tree, struct mode_list *list) {
    const struct node *timings[MAX_MODES];
    size_t count = collect(tree, is_timing_node, timings);
    if (count == 0) {
        count = collect(tree, has_timing_figure, timings); /* to say what it lacks */
    }

    list->count = 0;
    if (count == 0) {
        list->error = describe_absence(tree);
        return;
    }
    if (count > MAX_MODES) {
        list->error = phrase_of("has more than the limit of %d timings", MAX_MODES);
        return;
    }

    relate_nodes(tree);
    struct candidate *candidates = arena_take(&tree->arena, count * sizeof *candidates);
    for (size_t i = 0; i < count; i++) {
        candidates[i].timing = timings[i];
        candidates[i].place = i;
        read_candidate(tree, &candidates[i]);
    }

    for (size_t i = 0; i < count; i++) {
        rank_group(&candidates[i], candidates, count);
    }
    qsort(candidates, count, sizeof *candidates, compare_candidates);
    remark_on_choice(candidates, count);

    for (; list->count < count; list->count++) {
        list->modes[list->count] = candidates[list->count].mode;
    }
}
