#include "description/notations/c/source.h"

#include "description/notations/c/tokens.h"

#include <stdlib.h>
#include <string.h>

#define MAX_NESTING 64

enum branch {
    BRANCH_TAKEN,
    BRANCH_AHEAD,  /* not this one, but maybe a later one */
    BRANCH_PASSED, /* an earlier one was taken, or the whole #if is ruled out */
    BRANCH_UNKNOWN
};

struct conditions {
    enum branch open[MAX_NESTING];
    size_t depth;
};

static bool is_ruled_out(const struct conditions *conditions) {
    if (conditions->depth == 0) {
        return false;
    }
    const enum branch branch = conditions->open[conditions->depth - 1];
    return branch == BRANCH_AHEAD || branch == BRANCH_PASSED;
}

/* `rest` is what follows the keyword, up to `end`. */
static enum branch judge_condition(struct slice keyword, const char *rest, const char *end) {
    if (slice_is(keyword, "else")) {
        return BRANCH_TAKEN;
    }

    const struct slice value = take_c_token(&rest);
    const bool is_plain = slice_is(keyword, "if") || slice_is(keyword, "elif");
    if (!is_plain || value.start >= end || peek_c_token(rest).start < end) {
        return BRANCH_UNKNOWN;
    }
    if (slice_is(value, "0")) {
        return BRANCH_AHEAD;
    }
    return slice_is(value, "1") ? BRANCH_TAKEN : BRANCH_UNKNOWN;
}

/* Returns whether the directive belongs to a condition that cannot be told. */
static bool follow_condition(struct conditions *conditions, struct slice keyword, const char *end) {
    const enum branch judged = judge_condition(keyword, keyword.start + keyword.length, end);
    if (slice_starts_with(keyword, "if")) {
        if (conditions->depth == MAX_NESTING) {
            return true;
        }
        const enum branch opened = is_ruled_out(conditions) ? BRANCH_PASSED : judged;
        conditions->open[conditions->depth++] = opened;
        return opened == BRANCH_UNKNOWN;
    }
    if (conditions->depth == 0) {
        return true; /* its #if was not pasted */
    }

    enum branch *branch = &conditions->open[conditions->depth - 1];
    if (slice_is(keyword, "endif")) {
        conditions->depth--;
    } else if (*branch == BRANCH_AHEAD) {
        *branch = judged;
    } else if (*branch == BRANCH_TAKEN) {
        *branch = BRANCH_PASSED;
    }
    return *branch == BRANCH_UNKNOWN;
}

static bool is_conditional(struct slice keyword) {
    return slice_is(keyword, "if") || slice_is(keyword, "ifdef") || slice_is(keyword, "ifndef") ||
           slice_is(keyword, "elif") || slice_is(keyword, "else") || slice_is(keyword, "endif");
}

static const char *end_of_directive(const char *line) {
    const char *end = end_of_line(line);
    while (end[0] == '\n' && end[-1] == '\\') {
        end = end_of_line(end + 1);
    }
    return end;
}

static void record_macro(struct c_source *source, const char *rest, const char *end) {
    const struct slice name = take_c_token(&rest);
    if (is_c_name(name) && rest <= end && *rest != '(') {
        rest += strspn(rest, BLANKS);
        source->macros[source->macro_count++] =
            (struct c_macro){.name = name, .body = {rest, (size_t)(end - rest)}};
    }
}

/* Returns whether the directive is to stay in the text. */
static bool obey(struct c_source *source, struct conditions *conditions, const char *hash,
                 const char *end) {
    const char *rest = hash + 1;
    const struct slice keyword = take_c_token(&rest);
    if (keyword.start >= end) {
        return false;
    }

    if (is_conditional(keyword)) {
        return follow_condition(conditions, keyword, end);
    }
    if (slice_is(keyword, "define") && !is_ruled_out(conditions)) {
        record_macro(source, rest, end);
    }
    return false;
}

static void preprocess(struct c_source *source) {
    struct conditions conditions = {.depth = 0};
    const char *line = source->directives;
    while (*line != '\0') {
        const char *first = line + strspn(line, BLANKS);
        const char *end = *first == '#' ? end_of_directive(first) : end_of_line(line);
        const bool stays =
            *first == '#' ? obey(source, &conditions, first, end) : !is_ruled_out(&conditions);

        if (!stays) {
            blank_out(source->text + (line - source->directives),
                      source->text + (end - source->directives));
        }
        line = following_line(end);
    }
}

static int compare_macros(const void *first, const void *second) {
    const struct slice a = ((const struct c_macro *)first)->name;
    const struct slice b = ((const struct c_macro *)second)->name;
    if (a.length != b.length) {
        return a.length < b.length ? -1 : 1;
    }
    return memcmp(a.start, b.start, a.length);
}

/* Sorts the macros, and leaves one of each name. */
static void merge_macros(struct c_source *source) {
    struct c_macro *macros = source->macros;
    qsort(macros, source->macro_count, sizeof *macros, compare_macros);

    size_t kept = 0;
    for (size_t i = 0; i < source->macro_count; i++) {
        if (kept == 0 || !slices_equal(macros[kept - 1].name, macros[i].name)) {
            macros[kept++] = macros[i];
        } else if (!slices_equal(macros[kept - 1].body, macros[i].body)) {
            macros[kept - 1].is_ambiguous = true;
        }
    }
    source->macro_count = kept;
}

static size_t count_defines(const char *text) {
    size_t count = 0;
    for (const char *at = strchr(text, 'd'); at != NULL; at = strchr(at + 1, 'd')) {
        count += strncmp(at, "define", strlen("define")) == 0 ? 1 : 0;
    }
    return count;
}

bool open_c_source(struct c_source *source, const char *text) {
    const size_t size = strlen(text) + 1;
    *source = (struct c_source){
        .text = malloc(size),
        .directives = malloc(size),
        .macros = calloc(count_defines(text) + 1, sizeof *source->macros),
    };
    if (source->text == NULL || source->directives == NULL || source->macros == NULL) {
        return false;
    }

    memcpy(source->directives, text, size);
    blank_c_comments(source->directives);
    memcpy(source->text, source->directives, size);

    preprocess(source);
    merge_macros(source);
    return true;
}

void close_c_source(struct c_source *source) {
    free(source->text);
    free(source->directives);
    free(source->macros);
}

const struct c_macro *find_c_macro(const struct c_source *source, struct slice name) {
    const struct c_macro wanted = {.name = name};
    return bsearch(&wanted, source->macros, source->macro_count, sizeof wanted, compare_macros);
}
