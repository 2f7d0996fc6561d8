/* What the readers of all notations share: making a mode of figures, and listing it. */
#ifndef DESCRIPTION_NOTATIONS_MODE_LIST_H
#define DESCRIPTION_NOTATIONS_MODE_LIST_H

#include "description/description.h"
#include "description/notations/scan.h"

/* Active, sync start, sync end and total; horizontal, then vertical. */
#define AXIS_MARKS 4
#define MARKS 8

/* The first mode of the highest rank becomes the default. */
enum mode_rank {
    RANK_PLAIN,
    RANK_PREFERRED,
    RANK_CURRENT
};

struct mode_list {
    const char *name; /* of the input, for messages */
    const char *text;
    struct screen_description *screen;
    const char *connector; /* the only one whose modes are wanted; or NULL */
    bool merge_repeats;

    enum mode_rank best_rank;
    uint32_t best;

    const char *counted_to; /* so that a long log's lines are counted once */
    unsigned lines_before;
};

/* Adds a copy of `mode`, which stands at `where` in the text. False, with a message, past
 * MAX_MODES. */
bool list_mode(struct mode_list *list, const struct described_mode *mode, enum mode_rank rank,
               const char *where);

/* Moves the default to the front. */
void finish_list(struct mode_list *list);

/* Of several reasons, the first is kept. */
void refuse_mode(struct described_mode *mode, const char *format, ...) PRINTF_LIKE(2);
bool is_refused(const struct described_mode *mode);

void label_mode(struct described_mode *mode, struct slice label);

/* Sets the active size, porches and syncs, or refuses the mode. */
void set_marks(struct described_mode *mode, const uint32_t marks[MARKS]);

void set_clock_from_hertz(struct described_mode *mode, uint32_t hertz);
void set_clock_from_period(struct described_mode *mode, uint32_t picoseconds);

/* Warns if the timing is not at the rate that the input states beside it, or, where that is 0, at
 * no panel's rate. Either is how a wrong unit or a lost figure shows. */
void check_refresh(struct described_mode *mode, double stated_hertz);

/* Whether the figures make sense only if the clock, taken for MHz, was meant as kHz. */
bool clock_is_1000_times_too_fast(const pf_timing *timing);

#endif
