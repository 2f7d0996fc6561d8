/* Linux's binding for eDP panels allows no timing, so an exported node has it in a comment. */
#ifndef DESCRIPTION_TIMING_COMMENT_H
#define DESCRIPTION_TIMING_COMMENT_H

/* The whole first line of such a comment, apart from the indent. */
#define DTS_TIMING_COMMENT "/* packframe reads this:"

/* Blanks both ends of each such comment in device-tree source, so that its contents count. */
void open_timing_comments(char *text);

#endif
