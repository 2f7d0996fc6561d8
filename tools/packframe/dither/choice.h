/* The dither in use: a built-in mode, or a table from a file. */
#ifndef DITHER_CHOICE_H
#define DITHER_CHOICE_H

#include "dither/thresholds.h"

struct dither_choice {
    const char *name; /* a mode's, or "custom" */
    pf_dither_mode mode;
    const pf_dither_table *table;
    pf_dither_table custom; /* owns its thresholds; all 0 for a built-in mode */
};

void choose_dither_mode(pf_dither_mode mode, struct dither_choice *choice);

/* Puts a file's table in the place of the mode's. Free the choice either way. */
bool choose_dither_file(const char *path, struct dither_choice *choice);

void dither_choice_free(struct dither_choice *choice);

#endif
