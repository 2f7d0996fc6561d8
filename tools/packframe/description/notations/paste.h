/* Takes off what pasting adds to a text. Every line keeps its number. */
#ifndef DESCRIPTION_NOTATIONS_PASTE_H
#define DESCRIPTION_NOTATIONS_PASTE_H

#include <stdbool.h>

/* Removes mail quoting, line numbers and time stamps. */
void strip_margins(char *text);

/* Removes code fences, a forum's tags and lines of "...". */
void strip_markup(char *text);

/* If `text` is a patch, leaves what it would make. Returns whether that dropped a line. */
bool apply_patch(char *text);

#endif
