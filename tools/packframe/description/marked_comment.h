/* What Linux's bindings have no place for, such as an eDP panel's timing, an exported node has in a
 * marked comment. */
#ifndef DESCRIPTION_MARKED_COMMENT_H
#define DESCRIPTION_MARKED_COMMENT_H

/* The whole first line of such a comment, apart from the indent. */
#define DTS_MARKED_COMMENT "/* packframe reads this:"

/* A property for such a comment. One port does not prove one link: NXP's trees have one for two. */
#define DTS_SINGLE_LINK "packframe,single-link"

/* Blanks both ends of each such comment in device-tree source, so that its contents count. */
void open_marked_comments(char *text);

#endif
