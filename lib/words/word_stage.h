/* The regrouping of a stream that comes in pieces. What is carried from piece to piece is the input
 * itself: the few clocks that no whole word has used up. */
#ifndef PF_WORDS_WORD_STAGE_H
#define PF_WORDS_WORD_STAGE_H

#include "word_plan.h"

/* A word of 64 bits that starts in the last of a clock's 7 reaches into 10 clocks. */
#define PF_WORD_MAX_CLOCKS ((size_t)10)
#define PF_MAX_CLOCK_BYTES ((size_t)8)

struct pf_word_stage {
    pf_regroup_kernel *regroup;
    struct pf_word_plan plan;
    uint8_t carried_clocks;
    uint8_t skip; /* bits of the first of them that have been sent */

    /* Each input buffer has room for PF_WORD_MAX_CLOCKS, one after the other. */
    uint8_t carried[PF_WORD_MAX_CLOCKS * PF_MAX_CLOCK_BYTES];
};

void pf_word_stage_init(struct pf_word_stage *stage, const struct pf_word_plan *plan,
                        pf_regroup_kernel *regroup);

/* The rows, of one word per lane, that the next `clocks` complete; and the same if the stream then
 * ends. */
uint64_t pf_word_stage_rows(const struct pf_word_stage *stage, uint64_t clocks);
uint64_t pf_word_stage_last_rows(const struct pf_word_stage *stage, uint64_t clocks);

/* Both return the rows that they wrote. */
size_t pf_word_stage_push(struct pf_word_stage *stage, const uint8_t *const ins[], size_t clocks,
                          uint8_t *const outs[]);
size_t pf_word_stage_end(struct pf_word_stage *stage, uint8_t *const outs[]);

#endif
