#include "description/notations/paste.h"

#include "description/notations/mode_flags.h"
#include "io/numbers.h"

#include <ctype.h>
#include <string.h>

/* Further in, a '>' more likely ends a device tree's cells. */
#define MAX_QUOTE_INDENT 3

/* How many characters to cut from the start of a line. */
typedef size_t margin_measure(const char *line, void *state);

static void cut_margins(char *text, margin_measure *measure, void *state) {
    char *kept = text;
    const char *line = text;
    while (*line != '\0') {
        const char *start = line + measure(line, state);
        line = following_line(line);

        const size_t length = (size_t)(line - start);
        memmove(kept, start, length);
        kept += length;
    }
    *kept = '\0';
}

static size_t measure_quoting(const char *line, void *state) {
    (void)state;
    size_t length = 0;
    for (;;) {
        const size_t indent = strspn(line + length, " ");
        const char *mark = line + length + indent;
        if (indent > MAX_QUOTE_INDENT || mark[0] != '>' || mark[1] == ';' || mark[1] == ',') {
            break;
        }
        length += indent + 1;
    }
    return length > 0 && line[length] == ' ' ? length + 1 : length;
}

/* Such as "[   3.210987] " or "[2024-05-01 12:00:01] ", but not an array's "[3] = ". */
static size_t measure_time_stamp(const char *line, void *state) {
    (void)state;
    if (line[0] != '[') {
        return 0;
    }

    const size_t inside = strspn(line + 1, DECIMAL_DIGITS " .:-");
    if (line[1 + inside] != ']' || strcspn(line + 1, ".:]") == inside) {
        return 0;
    }
    return inside + 2;
}

/* The length of a line's opening number with its separator, as cat -n, grep -n and web pages put
 * them; or 0. */
static size_t numbered_margin(const char *line, uint32_t *number) {
    const char *at = line + strspn(line, BLANKS);
    if (!take_decimal(&at, MAX_DECIMAL_DIGITS, number)) {
        return 0;
    }

    /* Not the clock of a modeline that has neither keyword nor name. */
    const char *figures = at;
    const bool is_fraction = at[0] == '.' && isdigit((unsigned char)at[1]);
    if (is_fraction || scan_numbers(&figures, NULL, 0) == MARKS) {
        return 0;
    }

    if (at[0] == ' ' && at[1] == '|') {
        at++;
    }
    if (*at == '\n' || *at == '\0') {
        return (size_t)(at - line);
    }
    return strchr(BLANKS ":|.)-", *at) != NULL ? (size_t)(at + 1 - line) : 0;
}

struct numbering {
    bool running;
    uint32_t last;
};

/* A number is the line's own only if the line before or after counts along with it. */
static size_t measure_line_number(const char *line, void *state) {
    struct numbering *numbering = state;
    uint32_t number = 0;
    const size_t length = numbered_margin(line, &number);
    if (length == 0) {
        numbering->running = false;
        return 0;
    }

    uint32_t next = 0;
    const bool goes_on = numbering->running && number == numbering->last + 1;
    const bool starts = numbered_margin(following_line(line), &next) > 0 && next == number + 1;
    *numbering = (struct numbering){.running = goes_on || starts, .last = number};
    return numbering->running ? length : 0;
}

/* A line that stands for what was left out. An ellipsis character arrives as '?'. */
static size_t measure_elision(const char *line, void *state) {
    (void)state;
    static const char *const elisions[] = {"...", "....", "[...]",  "(...)", "<...>",
                                           "?",   "[?]",  "<snip>", "[snip]"};
    const char *start = line + strspn(line, BLANKS);
    const struct slice word = {start, strcspn(start, SPACES)};
    const char *end = start + word.length;
    end += strspn(end, BLANKS);

    for (size_t i = 0; i < sizeof elisions / sizeof *elisions; i++) {
        if (slice_is(word, elisions[i]) && (*end == '\n' || *end == '\0')) {
            return (size_t)(end - line);
        }
    }
    return 0;
}

/* A fence, with the language that may follow it. */
static size_t measure_fence(const char *line, void *state) {
    (void)state;
    const char *at = line + strspn(line, BLANKS);
    if (!scan(&at, "```", NULL) && !scan(&at, "~~~", NULL)) {
        return 0;
    }

    while (isalpha((unsigned char)*at) || *at == '`' || *at == '~') {
        at++;
    }
    return at == end_of_line(at) ? (size_t)(at - line) : 0;
}

static void blank_inline_markup(char *text) {
    static const char *const marks[] = {"`",     "[code]", "[/code]", "<code>", "</code>",
                                        "<pre>", "</pre>", "<br>",    "<br/>",  "<br />"};
    for (char *at = strpbrk(text, "`[<"); at != NULL; at = strpbrk(at + 1, "`[<")) {
        for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
            const char *end = at;
            if (scan(&end, marks[i], NULL)) {
                blank_out(at, end);
            }
        }
    }
}

void strip_margins(char *text) {
    struct numbering numbering = {0};
    cut_margins(text, measure_quoting, NULL);
    cut_margins(text, measure_line_number, &numbering);
    cut_margins(text, measure_time_stamp, NULL);
}

void strip_markup(char *text) {
    cut_margins(text, measure_elision, NULL);
    cut_margins(text, measure_fence, NULL);
    blank_inline_markup(text);
}

/* A wrapped line may open with a sign that is its own. */
static bool opens_with_signed_flag(const char *line) {
    const struct slice word = {line, 1 + strspn(line + 1, "CHVSYNchvsyn")};
    return flag_named(word) != 0 || strncmp(line, "+preferred", strlen("+preferred")) == 0;
}

static bool is_hunk_header(const char *line) {
    return strncmp(line, "@@ ", strlen("@@ ")) == 0;
}

/* Without a header, "- " may be a list's bullet and "+ 40" the rest of a wrapped sum. */
static bool shows_a_patch(const char *line) {
    if (line[0] == '+') {
        const char *rest = line[1] == ' ' ? line + 2 : line + 1;
        const bool is_border = line[1] == '-' || line[1] == '=';
        return !isdigit((unsigned char)*rest) && !is_border && !opens_with_signed_flag(line);
    }
    return is_hunk_header(line) || (line[0] == '-' && line[1] == '\t');
}

static bool is_patch(const char *text) {
    for (const char *line = text; *line != '\0'; line = following_line(line)) {
        if (shows_a_patch(line)) {
            return true;
        }
    }
    return false;
}

bool apply_patch(char *text) {
    if (!is_patch(text)) {
        return false;
    }

    bool dropped = false;
    for (char *line = text; *line != '\0'; line += following_line(line) - line) {
        if (is_hunk_header(line)) {
            line[0] = ';'; /* an initialiser does not go on over the gap between hunks */
        } else if (line[0] == '+' && !opens_with_signed_flag(line)) {
            line[0] = ' ';
        } else if (line[0] == '-' && !opens_with_signed_flag(line)) {
            blank_out(line, end_of_line(line));
            dropped = true;
        }
    }
    return dropped;
}
