/* One pass over grouped words, which writes the link's own words to a scratch file. */
#ifndef CAPTURE_REGROUPED_UNGROUPING_H
#define CAPTURE_REGROUPED_UNGROUPING_H

#include "capture/regrouped/clock_census.h"
#include "capture/regrouped/grouped_words.h"

#define MAX_LINKS 2
#define MAX_TAIL_CLOCKS 10 /* LVDS clocks that start inside a word of 64 bits */

struct tail_clock {
    uint8_t data[PF_ALIGN_MAX_CLOCK_SIZE];
    uint8_t clock_words[MAX_LINKS];
};

/* The clocks that start inside the last word, and so may be its padding. */
struct tail {
    struct tail_clock clocks[MAX_TAIL_CLOCKS];
    size_t whole;
    uint32_t spare_bits; /* of one more clock, which zeros fill up */
};

struct ungrouped {
    FILE *file;      /* data lanes only, with the tail's whole clocks; the caller closes it */
    uint64_t clocks; /* ahead of the tail */
    struct tail tail;
    struct clock_census censuses[MAX_LINKS]; /* of those clocks */
};

/* Reads the words as if `lead_rows` more stood before them, which moves the boundary of the link's
 * words. Any that those rows reach into is left out. On failure, no file is left open. */
bool ungroup_words(const struct capture *capture, const struct grouped_words *words,
                   uint32_t lead_rows, struct ungrouped *result);

/* Counts the first clocks of the tail as part of the stream. */
void accept_tail(const struct capture *capture, struct word_form form, size_t clocks,
                 struct ungrouped *result);

/* The capture as it would be with the first `clocks` of that file as its words. It owns nothing. */
struct capture view_of_ungrouped(const struct capture *capture, const struct ungrouped *ungrouped,
                                 uint64_t clocks);

#endif
