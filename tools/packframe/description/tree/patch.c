#include "description/tree/patch.h"

#include "description/tree/characters.h"

struct patch_reader {
    struct patch_facts facts;
    size_t margin;  /* the column of the marks, in a patch that was pasted indented */
    bool has_trees; /* some file is named as a device tree, so the others are passed over */
    bool file_kept; /* the file at hand is not one of those others */
    bool in_hunk;
};

static const char *line_after(const char *line) {
    line += strcspn(line, "\n");
    return *line == '\0' ? line : line + 1;
}

static bool is_hunk_header(const char *line) {
    return starts_with(line, "@@ ");
}

static bool is_file_header(const char *line) {
    return starts_with(line, "+++ ");
}

/* .dts, .dtsi or .dtso. */
static bool names_tree(const char *line) {
    for (; *line != '\0' && *line != '\n'; line++) {
        if (starts_with(line, ".dts")) {
            return true;
        }
    }
    return false;
}

/* A mark and then a statement; not an item of a list in prose, nor the rest of a long sum. */
static bool is_changed_statement(const char *line) {
    if (!is_one_of(*line, "+-")) {
        return false;
    }

    const char *name = after_blanks(line + 1);
    if (starts_with(name, "};") || starts_with(name, "/delete-") || starts_with(name, "#if")) {
        return true;
    }
    if (*name == '&') {
        name++;
    }

    const char *mark = after_blanks(name + name_length(name));
    const bool ends_as_statement = is_one_of(mark[strcspn(mark, ";{\n")], ";{");
    return isalpha((unsigned char)*name) && is_one_of(*mark, "=;{:") && ends_as_statement;
}

/* A list within a comment is no sign of a patch. */
static bool ends_in_comment(const char *line, bool in_comment) {
    for (; *line != '\0' && *line != '\n'; line++) {
        if (starts_with(line, "/*")) {
            in_comment = true;
        } else if (starts_with(line, "*/")) {
            in_comment = false;
        }
    }
    return in_comment;
}

static struct patch_reader survey(const char *text) {
    struct patch_reader reader = {.file_kept = true};
    bool has_headers = false;
    bool in_comment = false;

    for (const char *line = text; *line != '\0'; line = line_after(line)) {
        const char *start = after_blanks(line);
        const bool is_first_header = is_hunk_header(start) && !has_headers;
        const bool is_first_change =
            !reader.facts.is_patch && !in_comment && is_changed_statement(start);
        if (is_first_header || is_first_change) {
            reader.facts.is_patch = true;
            reader.margin = (size_t)(start - line);
        }

        has_headers |= is_first_header;
        reader.has_trees |= is_file_header(start) && names_tree(start);
        in_comment = ends_in_comment(line, in_comment);
    }

    /* A paste may begin within a hunk, whose header was not copied. */
    reader.in_hunk = !has_headers || is_one_of(*text, " \t+");
    return reader;
}

/* What follows a hunk: a mail's signature, or the next file's or mail's headers. */
static bool ends_hunk(const char *line) {
    const bool is_signature = starts_with(line, "--") && *after_blanks(line + 2) == '\n';
    return is_signature || starts_with(line, "diff ") || starts_with(line, "Index: ") ||
           starts_with(line, "From ");
}

/* The break that this line stands for, or NUL. */
static char read_header(struct patch_reader *reader, const char *line) {
    if (is_file_header(line)) {
        reader->file_kept = !reader->has_trees || names_tree(line);
        reader->facts.files += reader->file_kept;
        reader->in_hunk = reader->file_kept;
        return FILE_BREAK;
    }
    if (is_hunk_header(line)) {
        reader->facts.hunks += reader->file_kept;
        reader->in_hunk = reader->file_kept;
        return PIECE_BREAK;
    }
    if (ends_hunk(line)) {
        reader->in_hunk = false;
        return PIECE_BREAK;
    }
    return '\0';
}

/* Writes what is left of one line, without its newline, and gives the end of that. */
static char *convert_line(struct patch_reader *reader, const char *line, char *out) {
    const size_t indent = strspn(line, BLANKS);
    line += indent < reader->margin ? indent : reader->margin;

    const char header = read_header(reader, line);
    if (header != '\0') {
        *out = header;
        return out + 1;
    }

    /* A paste may have shifted the marks; the backslash is "\ No newline at end of file". */
    if (is_changed_statement(after_blanks(line))) {
        line = after_blanks(line);
    }
    if (!reader->in_hunk || is_one_of(*line, "-\\")) {
        return out;
    }
    if (is_one_of(*line, "+ ")) {
        line++;
    }

    const size_t length = strcspn(line, "\n");
    memmove(out, line, length);
    return out + length;
}

struct patch_facts keep_new_side(char *text) {
    struct patch_reader reader = survey(text);
    if (!reader.facts.is_patch) {
        return reader.facts;
    }

    char *out = text;
    for (const char *line = text; *line != '\0';) {
        const char *next = line_after(line);
        const bool has_newline = next[-1] == '\n';
        out = convert_line(&reader, line, out);
        if (has_newline) {
            *out++ = '\n';
        }
        line = next;
    }
    *out = '\0';
    return reader.facts;
}
