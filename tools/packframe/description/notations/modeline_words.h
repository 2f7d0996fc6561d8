/* Splits what may be an X modeline into its keyword, its name and its other words. */
#ifndef DESCRIPTION_NOTATIONS_MODELINE_WORDS_H
#define DESCRIPTION_NOTATIONS_MODELINE_WORDS_H

#include "description/notations/mode_list.h"

#define MODELINE_FIGURES (1 + MARKS) /* the clock comes first */
#define MAX_MODELINE_WORDS 24

struct modeline {
    const char *start;
    bool has_keyword, has_quoted_name;
    struct slice name;

    struct slice words[MAX_MODELINE_WORDS]; /* after the keyword and the name */
    size_t count;
    size_t numbers; /* how many words open with a digit, a bare name included */
};

/* Takes the line at *at, and those that it was wrapped onto. A comment has no words. */
void take_modeline_words(const char **at, struct modeline *modeline);

/* Up to the first word that is no figure. */
size_t count_figures(const struct modeline *modeline);

#endif
