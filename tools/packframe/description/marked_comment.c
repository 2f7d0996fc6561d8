#include "description/marked_comment.h"

#include <stdbool.h>
#include <string.h>

#define COMMENT_END "*/"

/* After `//`, the mark opens no comment. */
static bool follows_line_comment(const char *text, const char *mark) {
    for (const char *at = mark; at > text && at[-1] != '\n'; at--) {
        if (at[-1] == '/' && at[0] == '/') {
            return true;
        }
    }
    return false;
}

void open_marked_comments(char *text) {
    const size_t mark_length = strlen(DTS_MARKED_COMMENT);

    char *mark = strstr(text, DTS_MARKED_COMMENT);
    while (mark != NULL) {
        char *end = strstr(mark + mark_length, COMMENT_END);
        if (end == NULL) {
            return;
        }

        const bool ends_line = mark[mark_length] == '\n' || mark[mark_length] == '\r';
        if (ends_line && !follows_line_comment(text, mark)) {
            memset(mark, ' ', mark_length);
            memset(end, ' ', strlen(COMMENT_END));
        }
        mark = strstr(end, DTS_MARKED_COMMENT);
    }
}
