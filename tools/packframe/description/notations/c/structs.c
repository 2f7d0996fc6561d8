#include "description/notations/c/structs.h"

#include "description/notations/c/panel_desc.h"
#include "description/notations/c/pf_config.h"
#include "description/notations/c/struct_kind.h"
#include "description/notations/c/tokens.h"

#include <ctype.h>
#include <string.h>

static const struct struct_kind *const kinds[] = {&drm_display_mode_kind, &display_timing_kind,
                                                  &fb_videomode_kind, &pf_timing_kind, NULL};

struct search {
    const struct struct_kind *kind;
};

static bool is_another_kind(const struct c_initialiser *initialiser, void *context) {
    const struct search *search = context;
    return !search->kind->matches(initialiser);
}

/* No struct of that kind is without one of the `signs`, which spares most texts the walk. */
static bool holds_kind(const char *text, const struct struct_kind *kind, const char *const *signs) {
    while (*signs != NULL && strstr(text, *signs) == NULL) {
        signs++;
    }
    if (*signs == NULL) {
        return false;
    }

    struct c_source source;
    struct search search = {kind};
    const bool found =
        open_c_source(&source, text) && !walk_initialisers(&source, is_another_kind, &search);
    close_c_source(&source);
    return found;
}

bool holds_drm_display_mode(const char *text) {
    static const char *const signs[] = {"sync_", "total", "DRM_", NULL};
    return holds_kind(text, &drm_display_mode_kind, signs);
}

bool holds_display_timing(const char *text) {
    static const char *const signs[] = {"_porch", NULL};
    return holds_kind(text, &display_timing_kind, signs);
}

bool holds_fb_videomode(const char *text) {
    static const char *const signs[] = {"_margin", "{", NULL};
    return holds_kind(text, &fb_videomode_kind, signs);
}

bool holds_pf_timing(const char *text) {
    static const char *const signs[] = {"pixel_clock_khz", NULL};
    return holds_kind(text, &pf_timing_kind, signs);
}

struct collection {
    const struct c_source *source;
    struct mode_list *list;

    /* Of each mode. */
    struct slice variables[MAX_MODES];
    const char *starts[MAX_MODES];
    bool has_panel_desc[MAX_MODES];
};

/* Its name if it has one, as each row of a table needs; else its variable's. */
static struct slice label_of(const struct c_initialiser *initialiser) {
    const struct c_member *name = find_member(initialiser, "name");
    if (name != NULL && slice_starts_with(name->value, "\"")) {
        const char *at = name->value.start;
        return take_quoted(&at);
    }
    return initialiser->variable;
}

/* A macro may set any member, and a number is the rest of one such as "71,100". Other words are
 * prose after a paste that lacks its closing brace. */
static void refuse_nameless_members(struct struct_reading *reading) {
    for (size_t i = 0; i < reading->initialiser.count; i++) {
        const struct c_member *member = &reading->initialiser.members[i];
        if (member->name.length > 0) {
            continue;
        }

        const struct slice first = peek_c_token(member->value.start);
        if (is_macro_name(first)) {
            refuse_mode(&reading->mode, "the macro %.*s is not expanded; write out its members",
                        SHOW_SLICE(first));
        } else if (isdigit((unsigned char)first.start[0])) {
            refuse_mode(&reading->mode, "'%.*s' has no member's name before it", SHOW_SLICE(first));
        }
    }
}

static void describe(const struct struct_kind *kind, struct struct_reading *reading) {
    const struct c_initialiser *initialiser = &reading->initialiser;
    if (initialiser->condition_within.length > 0) {
        refuse_mode(&reading->mode, "the timing depends on '%.*s'; keep one branch, or run cpp",
                    SHOW_SLICE(initialiser->condition_within));
    }
    if (initialiser->has_more) {
        refuse_mode(&reading->mode, "the initialiser has more than %d members", MAX_MEMBERS);
    }
    if (initialiser->condition_around.length > 0) {
        add_warning(&reading->mode, "it follows '%.*s', which is not evaluated",
                    SHOW_SLICE(initialiser->condition_around));
    }
    if (initialiser->open_member.length > 0) {
        add_warning(&reading->mode, "the text ends within .%.*s, whose value may be cut short",
                    SHOW_SLICE(initialiser->open_member));
    }

    kind->describe(reading);
    refuse_nameless_members(reading);
    label_mode(&reading->mode, label_of(initialiser));
}

static bool collect_mode(const struct c_initialiser *initialiser, void *context) {
    struct collection *collection = context;
    for (size_t i = 0; kinds[i] != NULL; i++) {
        if (!kinds[i]->matches(initialiser)) {
            continue;
        }

        struct struct_reading reading = {.source = collection->source, .initialiser = *initialiser};
        describe(kinds[i], &reading);

        struct mode_list *list = collection->list;
        const char *where = list->text + (initialiser->start - collection->source->text);
        if (!list_mode(list, &reading.mode, RANK_PLAIN, where)) {
            return false;
        }
        collection->variables[list->screen->mode_count - 1] = initialiser->variable;
        collection->starts[list->screen->mode_count - 1] = initialiser->start;
        return true;
    }
    return true;
}

static bool collect_link(const struct c_initialiser *initialiser, void *context) {
    struct collection *collection = context;
    struct screen_description *screen = collection->list->screen;
    const struct slice variable = variable_of_panel_desc(initialiser);

    for (uint32_t i = 0; variable.length > 0 && i < screen->mode_count; i++) {
        if (slices_equal(collection->variables[i], variable)) {
            const bool is_first = !collection->has_panel_desc[i];
            apply_panel_desc(collection->source, initialiser, is_first, &screen->modes[i]);
            collection->has_panel_desc[i] = true;
        }
    }

    for (uint32_t i = 0; i < screen->mode_count; i++) {
        apply_pf_config(collection->source, initialiser, collection->starts[i], &screen->modes[i]);
    }
    return true;
}

static bool read_source(const struct c_source *source, struct mode_list *list) {
    struct collection collection = {.source = source, .list = list};
    if (!walk_initialisers(source, collect_mode, &collection)) {
        return false;
    }
    return walk_initialisers(source, collect_link, &collection);
}

bool read_c_structs(struct mode_list *list) {
    struct c_source source;
    if (!open_c_source(&source, list->text)) {
        close_c_source(&source);
        return failure("out of memory");
    }

    const bool read = read_source(&source, list);
    close_c_source(&source);
    return read;
}
