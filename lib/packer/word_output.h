/* A packer that gives words for hardware. The link writes each line to scratch, where it stays in
 * cache, and the word stage takes it from there to the caller's buffers. */
#ifndef PF_PACKER_WORD_OUTPUT_H
#define PF_PACKER_WORD_OUTPUT_H

#include "../words/word_stage.h"
#include "operations.h"

struct pf_word_output {
    struct pf_word_stage stage;
    uint8_t *lines[PF_MAX_BUFFERS]; /* in the configured layout */
};

/* Turns the sizes of the link's own words into those of the plan's. */
void pf_word_output_measure(const struct pf_word_plan *plan, const struct pf_link_needs *needs,
                            pf_sizes *sizes);

/* `scratch` has as many bytes as that added to the workspace. */
struct pf_word_output *pf_word_output_start(const struct pf_word_plan *plan,
                                            const struct pf_link_needs *needs,
                                            pf_regroup_kernel *regroup, void *scratch);

/* Regroups the first `clocks` of the scratch, and moves `outs` on past their words. */
void pf_word_output_send(struct pf_word_output *output, size_t clocks, uint8_t *outs[]);

#endif
