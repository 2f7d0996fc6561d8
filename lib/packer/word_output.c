#include "word_output.h"

#include "../core/memory.h"
#include "../core/numbers.h"

#ifndef PF_NO_WORDS

/* The struct and each line start on a cache line. */
#define CACHE_LINE ((size_t)64)
#define HEAD_BYTES (CACHE_LINE + sizeof(struct pf_word_output) + CACHE_LINE)

_Static_assert(HEAD_BYTES + 2 * CACHE_LINE * PF_MAX_BUFFERS <= PF_WORDS_EXTRA_WORKSPACE(0),
               "the word stage has outgrown its bound");

/* Before each line, for the clocks that the stage carries. */
static size_t head_room(const struct pf_word_plan *plan) {
    return pf_round_up(PF_WORD_MAX_CLOCKS * (size_t)plan->clock_bytes, CACHE_LINE);
}

static size_t line_room(const struct pf_word_plan *plan, const struct pf_link_needs *needs) {
    return head_room(plan) +
           pf_round_up(needs->line_clocks * (size_t)plan->clock_bytes, CACHE_LINE);
}

void pf_word_output_measure(const struct pf_word_plan *plan, const struct pf_link_needs *needs,
                            pf_sizes *sizes) {
    sizes->buffers = plan->buffers;
    sizes->lanes = (uint32_t)pf_row_words(&plan->stream);
    sizes->word_bytes = (uint32_t)pf_word_bytes(&plan->stream);
    sizes->workspace_bytes += (uint32_t)(HEAD_BYTES + plan->unit_buffers * line_room(plan, needs));
    sizes->line_bytes = (uint32_t)pf_most_word_bytes(plan, needs->line_clocks);
    sizes->frame_bytes = pf_most_word_bytes(plan, needs->frame_clocks);
}

struct pf_word_output *pf_word_output_start(const struct pf_word_plan *plan,
                                            const struct pf_link_needs *needs,
                                            pf_regroup_kernel *regroup, void *scratch) {
    struct pf_word_output *output = pf_aligned(scratch, CACHE_LINE);
    pf_word_stage_init(&output->stage, plan, regroup);

    uint8_t *const first = (uint8_t *)pf_aligned(output + 1, CACHE_LINE) + head_room(plan);
    for (size_t i = 0; i < PF_MAX_BUFFERS; i++) {
        output->lines[i] = i < plan->unit_buffers ? first + i * line_room(plan, needs) : NULL;
    }
    return output;
}

void pf_word_output_send(struct pf_word_output *output, size_t clocks, uint8_t *outs[]) {
    const size_t size = pf_word_stage_push_joined(&output->stage, output->lines, clocks, outs);

    for (size_t i = 0; i < output->stage.plan.buffers; i++) {
        outs[i] += size;
    }
}

#endif
