/* The columns that may be part of a link, with what their names and values show. */
#ifndef CAPTURE_COLUMNS_SIGNALS_H
#define CAPTURE_COLUMNS_SIGNALS_H

#include "capture/columns/habits.h"
#include "capture/columns/name_hints.h"
#include "capture/table.h"
#include "io/phrase.h"

#define MAX_SURVEYED_SIGNALS 256
#define MAX_GROUP 16

struct signal {
    size_t column;
    const char *name;
    unsigned bits;
    bool bits_unsure;
    enum name_role role;
    bool is_spare; /* K flags that --columns left out, for any bytes that it names */

    /* A signal that is declared too narrow for a word is not surveyed, and these stay 0. */
    struct habits habits; /* of its low 64 bits */
    uint64_t used[CELL_LIMBS];
};

struct signals {
    struct signal *items; /* to free */
    size_t count;
    bool requested; /* they are those of --columns, in its order */
};

/* Signals that belong together. */
struct group {
    const struct signal *members[MAX_GROUP];
    size_t count;
    bool overflowed; /* more were added than it holds */
};

/* Those of --columns, or else every column that can be read. It reads no row. */
bool list_signals(const struct capture *capture, const struct table *table,
                  struct signals *signals);

bool survey_signals(const struct capture *capture, const struct table *table,
                    struct signals *signals);

/* Whether it is named as K flags, or too narrow for a word. */
bool may_be_flags(const struct signal *signal);

bool are_all_wires(const struct signals *signals);

/* Its name, or "column 3". */
struct phrase label_of(const struct table *table, size_t column);

void group_add(struct group *group, const struct signal *signal);
bool group_has(const struct group *group, const struct signal *signal);

/* Sorts one family by the numbers in its names: by link, then by lane. */
void sort_by_numbers(struct group *group);

#endif
