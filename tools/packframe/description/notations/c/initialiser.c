#include "description/notations/c/initialiser.h"

#include "description/notations/c/tokens.h"

#include <string.h>

#define MAX_DEPTH 12
#define MAX_DESIGNATORS 8

struct level {
    struct c_initialiser list;
    struct c_member member; /* being read */
    unsigned parentheses;
};

struct walk {
    const char *text, *at;
    initialiser_visitor *visit;
    void *context;
    bool stopped;

    struct level levels[MAX_DEPTH]; /* the first is what stands in no braces */
    size_t depth;
    size_t too_deep; /* open braces beyond those */

    struct slice type, variable; /* declared, and waiting for their brace */
    struct slice condition;
    unsigned open_conditions;
};

static void extend_value(struct c_member *member, struct slice token) {
    if (member->value.length == 0) {
        member->value.start = token.start;
    }
    member->value.length = (size_t)(token.start + token.length - member->value.start);
}

/* Outside braces, what has no name is prose, unless it is a macro such as DRM_MODE(). */
static bool is_worth_keeping(const struct walk *walk, const struct c_member *member) {
    if (member->name.length > 0) {
        return !slice_is(member->name, "min") && !slice_is(member->name, "max");
    }
    if (member->value.length == 0) {
        return false;
    }
    return walk->depth > 0 || slice_starts_with(member->value, "DRM_");
}

static void end_member(struct walk *walk) {
    struct level *level = &walk->levels[walk->depth];
    struct c_initialiser *list = &level->list;
    const struct c_member member = level->member;
    level->member = (struct c_member){0};
    level->parentheses = 0;
    if (!is_worth_keeping(walk, &member)) {
        return;
    }

    if (list->start == NULL) {
        list->start = member.name.length > 0 ? member.name.start : member.value.start;
        list->condition_around = walk->condition;
    }
    if (list->count == MAX_MEMBERS) {
        list->has_more = true;
    } else {
        list->members[list->count++] = member;
    }
}

static void end_list(struct walk *walk) {
    end_member(walk);
    struct level *level = &walk->levels[walk->depth];
    if (level->list.count > 0 && !walk->stopped) {
        walk->stopped = !walk->visit(&level->list, walk->context);
    }

    *level = (struct level){.parentheses = 0};
    if (walk->depth > 0) {
        walk->depth--;
    }
}

static void end_all_lists(struct walk *walk) {
    walk->too_deep = 0;
    while (walk->depth > 0) {
        end_list(walk);
    }
    end_list(walk);
}

static void open_list(struct walk *walk, struct slice brace) {
    if (walk->depth + 1 == MAX_DEPTH) {
        walk->too_deep++;
        return;
    }
    struct level *outer = &walk->levels[walk->depth];
    if (walk->depth == 0 && outer->member.name.length == 0) {
        end_list(walk);
    }

    extend_value(&outer->member, brace);
    struct c_initialiser *list = &walk->levels[++walk->depth].list;
    list->start = brace.start;
    list->type = walk->type.length > 0 ? walk->type : outer->list.type;
    list->variable = walk->variable.length > 0 ? walk->variable : outer->list.variable;
    list->role = outer->member.name;
    list->condition_around = walk->condition;
    walk->type = walk->variable = (struct slice){0};
}

static void close_list(struct walk *walk, struct slice brace) {
    if (walk->too_deep > 0) {
        walk->too_deep--;
        return;
    }

    const bool was_opened = walk->depth > 0;
    end_list(walk);
    if (was_opened) {
        extend_value(&walk->levels[walk->depth].member, brace);
    }
}

/* Takes "a.b =", after a dot, and starts that member. */
static bool take_designator(struct walk *walk) {
    const char *at = walk->at;
    struct slice name = {0};
    for (unsigned i = 0; i < MAX_DESIGNATORS; i++) {
        const struct slice part = take_c_token(&at);
        const struct slice after = take_c_token(&at);
        if (!is_c_name(part)) {
            return false;
        }
        name = slice_is(part, "typ") && i > 0 ? name : part;

        if (slice_is(after, "=") && *at != '=') {
            end_member(walk);
            walk->levels[walk->depth].member.name = name;
            walk->at = at;
            return true;
        }
        if (!slice_is(after, ".")) {
            return false;
        }
    }
    return false;
}

/* Unlike the dot of "mode.clock = " or "modes[0].clock = " in a statement. */
static bool may_open_designator(const struct walk *walk, struct slice token) {
    if (!slice_is(token, ".")) {
        return false;
    }
    return token.start == walk->text ||
           !(is_name_character(token.start[-1]) || token.start[-1] == ']');
}

/* A declaration also ends whatever lacks its closing braces. */
static void take_declaration(struct walk *walk) {
    const bool is_cast = walk->levels[walk->depth].parentheses > 0;
    if (!is_cast) {
        end_all_lists(walk);
    }

    const char *at = walk->at;
    walk->type = take_c_token(&at);
    struct slice variable = take_c_token(&at);
    while (slice_is(variable, "const") || slice_is(variable, "__initdata")) {
        variable = take_c_token(&at);
    }
    walk->variable = is_c_name(variable) ? variable : (struct slice){0};
}

static void take_directive(struct walk *walk, struct slice hash) {
    const struct slice keyword = peek_c_token(walk->at);
    walk->at = end_of_line(hash.start);
    const struct slice directive = {hash.start, (size_t)(walk->at - hash.start)};

    struct level *level = &walk->levels[walk->depth];
    const bool has_begun =
        walk->depth > 0 || level->list.count > 0 || level->member.name.length > 0;
    if (has_begun && level->list.condition_within.length == 0) {
        level->list.condition_within = directive;
    }

    if (slice_starts_with(keyword, "if")) {
        walk->open_conditions++;
    } else if (slice_is(keyword, "endif") && walk->open_conditions > 0) {
        walk->open_conditions--;
    }
    if (!slice_is(keyword, "endif")) {
        walk->condition = directive;
    } else if (walk->open_conditions == 0) {
        walk->condition = (struct slice){0};
    }
}

/* After a member's value it is a slip for a comma; anywhere else it ends the declaration. */
static void take_semicolon(struct walk *walk) {
    const struct c_member *member = &walk->levels[walk->depth].member;
    if (member->name.length > 0 && slice_is(peek_c_token(walk->at), ".")) {
        end_member(walk);
        return;
    }

    end_all_lists(walk);
    walk->type = walk->variable = (struct slice){0};
}

static void take_value_token(struct walk *walk, struct slice token) {
    struct level *level = &walk->levels[walk->depth];
    if (walk->depth == 0 && level->member.name.length == 0 && level->parentheses == 0 &&
        slice_starts_with(token, "DRM_")) {
        end_member(walk); /* the prose before it */
    }

    if (slice_is(token, "(")) {
        level->parentheses++;
    } else if (slice_is(token, ")") && level->parentheses > 0) {
        level->parentheses--;
    }
    extend_value(&level->member, token);
}

static void take_token(struct walk *walk, struct slice token) {
    if (may_open_designator(walk, token) && take_designator(walk)) {
        return;
    }

    if (slice_is(token, "{")) {
        open_list(walk, token);
    } else if (slice_is(token, "}")) {
        close_list(walk, token);
    } else if (slice_is(token, ";")) {
        take_semicolon(walk);
    } else if (slice_is(token, ",") && walk->levels[walk->depth].parentheses == 0) {
        end_member(walk);
    } else if (slice_is(token, "#") && word_before(walk->text, token.start).length == 0) {
        take_directive(walk, token);
    } else if (slice_is(token, "struct")) {
        take_declaration(walk);
    } else {
        take_value_token(walk, token);
    }
}

bool walk_initialisers(const struct c_source *source, initialiser_visitor *visit, void *context) {
    struct walk walk = {
        .text = source->text, .at = source->text, .visit = visit, .context = context};
    while (!walk.stopped) {
        const struct slice token = take_c_token(&walk.at);
        if (token.length == 0) {
            break;
        }
        take_token(&walk, token);
    }

    struct level *last = &walk.levels[walk.depth];
    last->list.open_member = last->member.name;
    end_all_lists(&walk);
    return !walk.stopped;
}

const struct c_member *find_member(const struct c_initialiser *initialiser, const char *name) {
    for (size_t i = 0; i < initialiser->count; i++) {
        if (slice_is(initialiser->members[i].name, name)) {
            return &initialiser->members[i];
        }
    }
    return NULL;
}
