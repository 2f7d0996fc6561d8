#include "description/edid/headings.h"

#include "description/edid/heading_line.h"

#include <string.h>

/* modetest prints "flags:", "blobs:" and "value:" below its "EDID:", and ddcutil as much. */
#define MAX_LINES_BELOW_LABEL 4

/* What the text between two dumps has said so far. */
struct heading {
    struct connector connector;
    bool is_adjacent; /* only plain lines have followed the name */

    bool in_section;
    enum section_style style;
    size_t section_lines; /* that have words */
    size_t label_reach;   /* for how many more lines a dump would be that section's */

    bool has_title; /* anywhere */
    bool is_bare;   /* every line is plain */
};

static void open_section(struct heading *heading, const struct heading_line *line) {
    /* Below a list of outputs, as plain xrandr prints, a dump could be that of any. */
    const bool is_listed = heading->style == SECTION_XRANDR && line->style == SECTION_XRANDR;

    heading->connector = line->connector;
    heading->is_adjacent = !is_listed;
    heading->in_section = true;
    heading->style = line->style;
    heading->section_lines = 0;
    heading->label_reach = 0;
}

static bool ends_section(const struct heading *heading, const struct heading_line *line) {
    switch (heading->style) {
    case SECTION_XRANDR: /* its modes come after the properties */
        return line->is_mode;
    case SECTION_XORG: /* it announces an EDID even for an output that has none */
        return heading->section_lines == 0 && !line->has_maker && !line->is_label;
    default:
        return false;
    }
}

static void follow_section(struct heading *heading, const struct heading_line *line) {
    if (!line->has_words) {
        return;
    }
    if (ends_section(heading, line)) {
        heading->in_section = false;
    }

    heading->section_lines++;
    if (line->is_label) {
        heading->label_reach = MAX_LINES_BELOW_LABEL + 1;
    } else if (heading->label_reach > 0) {
        heading->label_reach--;
    }
}

static void take_line(struct heading *heading, const struct heading_line *line) {
    heading->is_bare &= line->kind == LINE_PLAIN;

    switch (line->kind) {
    case LINE_SECTION:
        open_section(heading, line);
        break;
    case LINE_TITLE:
        heading->connector = line->connector;
        heading->is_adjacent = true;
        heading->in_section = false;
        heading->has_title = true;
        break;
    case LINE_BREAK:
        heading->is_adjacent = false;
        heading->in_section = false;
        break;
    default:
        heading->is_adjacent &= line->kind == LINE_PLAIN;
        follow_section(heading, line);
    }
}

/* What is left of the line before may be a text column, which can spell anything. But where a dump
 * lacks its line end, the next file's path is there. */
static const char *take_rest_of_line(struct heading *heading, const char *start, const char *end) {
    const char *line_end = memchr(start, '\n', (size_t)(end - start));
    if (line_end == NULL) {
        return start;
    }

    const struct heading_line line = read_heading_line(start, line_end);
    if (line.is_path) {
        take_line(heading, &line);
    }
    return line_end + 1;
}

/* What precedes a dump on its own line may be a title, or else is a log's prefix. */
static void take_prefix(struct heading *heading, const char *start, const char *end) {
    /* One line of JSON may hold many objects. */
    for (const char *at = start; at < end; at++) {
        if (*at == '}') {
            const struct heading_line closed = read_heading_line(start, at);
            take_line(heading, &closed);
            take_line(heading, &(struct heading_line){.kind = LINE_BREAK});
            start = at + 1;
        }
    }

    const struct heading_line line = read_heading_line(start, end);
    if (line.is_label || (line.kind != LINE_PLAIN && line.kind != LINE_OTHER)) {
        take_line(heading, &line);
    }
}

static struct heading read_heading(const char *text, size_t from, size_t to) {
    struct heading heading = {.is_bare = true};
    if (from >= to) {
        return heading;
    }

    const char *end = text + to;
    const char *start = from == 0 ? text : take_rest_of_line(&heading, text + from, end);
    for (const char *at = start; at < end; at++) {
        if (*at == '\n') {
            const struct heading_line line = read_heading_line(start, at);
            take_line(&heading, &line);
            start = at + 1;
        }
    }
    take_prefix(&heading, start, end);
    return heading;
}

static bool same_start(const struct edid_dump *a, const struct edid_dump *b) {
    const size_t size = a->size < b->size ? a->size : b->size;
    return memcmp(a->bytes, b->bytes, size) == 0;
}

void name_dumps(const char *text, size_t size, struct dump_list *list) {
    bool by_title[MAX_DUMPS] = {false};
    size_t from = 0;

    for (size_t i = 0; i < list->count; i++) {
        struct edid_dump *dump = &list->dumps[i];
        const struct heading heading = read_heading(text, from, dump->start);
        from = dump->end > from ? dump->end : from;

        const bool by_section = heading.in_section && heading.label_reach > 0;
        by_title[i] = !by_section && heading.is_adjacent;
        if (by_section || by_title[i]) {
            dump->connector = heading.connector;
        }

        /* One title above two EDIDs is the end of a list of files, and belongs to neither. */
        if (i > 0 && by_title[i - 1] && heading.is_bare && !same_start(dump - 1, dump)) {
            dump[-1].connector = (struct connector){""};
        }
    }

    /* With none above the first dump and one below the last, each title may follow its dump. */
    const bool first_is_named = list->count > 0 && list->dumps[0].connector.name[0] != '\0';
    if (first_is_named || !read_heading(text, from, size).has_title) {
        return;
    }
    for (size_t i = 0; i < list->count; i++) {
        if (by_title[i]) {
            list->dumps[i].connector = (struct connector){""};
        }
    }
}

struct connector connector_of_path(const char *path) {
    const struct heading_line line = read_heading_line(path, path + strlen(path));
    return line.is_path ? line.connector : (struct connector){""};
}
