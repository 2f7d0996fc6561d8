/* Where a table has each word of a link. */
#ifndef CAPTURE_COLUMNS_LAYOUT_H
#define CAPTURE_COLUMNS_LAYOUT_H

#include "capture/columns/choice.h"
#include "capture/columns/rows.h"

#define MAX_CLOCK_LANES 2

struct layout {
    struct choice choice;

    /* Lane 0's words from first to last, then lane 1's, and so on. */
    struct fields fields;
    size_t lanes;
    bool is_flat_list; /* its one word per row is from each lane in turn */

    /* LVDS. */
    struct field clocks[MAX_CLOCK_LANES];
    size_t clock_count;

    /* eDP bytes. */
    struct group flags;
    bool flags_are_guess;
};

/* Each takes a layout with its choice and every word of that as fields, and finishes it. */
bool lay_out_lvds(struct capture *capture, const struct table *table, const struct signals *signals,
                  struct layout *layout);
bool lay_out_edp(struct capture *capture, const struct table *table, const struct signals *signals,
                 struct layout *layout);

/* Whether --mapping names one with four lanes. */
bool four_lanes_are_stated(const struct capture *capture);

/* Gives each field its K flag. */
bool attach_k_flags(const struct capture *capture, const struct table *table,
                    const struct signals *signals, struct layout *layout);

/* Says what was taken for what, unless it is a word per column with no name, as we write it. */
void announce_layout(struct capture *capture, const struct table *table,
                     const struct signals *signals, const struct layout *layout);

/* Settles the link, and puts its raw words in the place of the capture's file. */
bool spool_layout(struct capture *capture, const struct table *table, const struct layout *layout);

#endif
