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
    struct pf_word_format formats[PF_WORDS_MAX_LANES]; /* of each buffer */
    uint8_t carried_clocks;
    uint8_t skip; /* bits of the first of them that have been sent */

    /* Each input buffer has room for PF_WORD_MAX_CLOCKS, one after the other. */
    uint8_t carried[PF_WORD_MAX_CLOCKS * PF_MAX_CLOCK_BYTES];
};

void pf_word_stage_init(struct pf_word_stage *stage, const struct pf_word_plan *plan,
                        pf_regroup_kernel *regroup);

/* The bytes of each buffer that the next `clocks` complete, and that ending the stream after them
 * adds if it is `ending`. PF_TOO_MANY_BYTES if no memory could hold them. */
#define PF_TOO_MANY_BYTES UINT64_MAX
uint64_t pf_word_stage_size(const struct pf_word_stage *stage, uint64_t clocks, bool ending);

/* Returns the bytes that it wrote to each buffer. */
size_t pf_word_stage_push(struct pf_word_stage *stage, const uint8_t *const ins[], size_t clocks,
                          uint8_t *const outs[]);

/* The same, with one kernel call in place of two, where each input has room before it for
 * PF_WORD_MAX_CLOCKS. */
size_t pf_word_stage_push_joined(struct pf_word_stage *stage, uint8_t *const ins[], size_t clocks,
                                 uint8_t *const outs[]);

void pf_word_stage_end(struct pf_word_stage *stage, uint8_t *const outs[]);

/* Checks that the caller's buffers have room for `size`, and points `at` to them. */
pf_status pf_word_stage_take_buffers(const struct pf_word_stage *stage, void *const outs[],
                                     size_t capacity, uint64_t size, uint8_t *at[]);

#endif
