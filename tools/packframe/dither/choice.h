/* --dither and --dither-table. */
#ifndef DITHER_CHOICE_H
#define DITHER_CHOICE_H

#include "cli/arguments.h"

#include <packframe/dither.h>

extern const struct option_group dither_options;

struct dither_choice {
    const char *name; /* a mode's, or "custom" */
    pf_dither_mode mode;
    const pf_dither_table *table;
    pf_dither_table custom; /* owns its thresholds; all 0 for a built-in mode */
};

/* `fallback` is the mode when neither option is given. Free the choice either way. */
bool read_dither_choice(const struct arguments *arguments, pf_dither_mode fallback,
                        struct dither_choice *choice);
void dither_choice_free(struct dither_choice *choice);

static inline size_t threshold_count(const pf_dither_table *table) {
    return (size_t)table->cycle * table->channels * table->height * table->width;
}

#endif
