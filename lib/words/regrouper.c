/* The stage alone: these calls validate, and keep the stage in the caller's struct. */
#include "word_stage.h"

#include "../core/memory.h"
#include "../kernels/kernels.h"

#ifndef PF_NO_WORDS

/* What the private members of a pf_regrouper hold. */
struct regrouper {
    struct pf_word_stage stage;
    bool ended;
};

_Static_assert(sizeof(struct regrouper) <= sizeof(pf_regrouper), "its size is public");

static struct regrouper opened(const pf_regrouper *regrouper) {
    struct regrouper state;
    memcpy(&state, regrouper, sizeof state);
    return state;
}

pf_status pf_regrouper_init(pf_regrouper *regrouper, const pf_config *config) {
    if (regrouper == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    pf_config whole;
    struct pf_word_plan plan;
    pf_status status = pf_import_word_plan(config, &whole, &plan);
    if (status != PF_OK) {
        return status;
    }

    struct pf_kernels kernels;
    status = pf_kernels_init(&kernels, whole.isa);
    if (status != PF_OK) {
        return status;
    }

    struct regrouper state = {.ended = false};
    pf_word_stage_init(&state.stage, &plan, kernels.regroup);
    memset(regrouper, 0, sizeof *regrouper);
    memcpy(regrouper, &state, sizeof state);
    return PF_OK;
}

uint64_t pf_regroup_size(const pf_regrouper *regrouper, size_t clocks) {
    const struct regrouper state = opened(regrouper);
    return pf_word_stage_size(&state.stage, clocks, false);
}

static pf_status finish(pf_status status, uint64_t size, size_t *written) {
    if (written != NULL) {
        *written = status == PF_OK ? (size_t)size : 0;
    }
    return status;
}

pf_status pf_regroup(pf_regrouper *regrouper, const void *const ins[], size_t clocks,
                     void *const outs[], size_t capacity, size_t *written) {
    if (regrouper == NULL || ins == NULL) {
        return finish(PF_ERROR_ARGUMENT, 0, written);
    }

    struct regrouper state = opened(regrouper);
    if (state.ended) {
        return finish(PF_ERROR_ORDER, 0, written);
    }

    const uint8_t *from[PF_WORDS_MAX_LANES];
    for (size_t i = 0; i < state.stage.plan.unit_buffers; i++) {
        if (ins[i] == NULL) {
            return finish(PF_ERROR_ARGUMENT, 0, written);
        }
        from[i] = ins[i];
    }

    const uint64_t size = pf_word_stage_size(&state.stage, clocks, false);
    uint8_t *to[PF_WORDS_MAX_LANES];
    const pf_status status = pf_word_stage_take_buffers(&state.stage, outs, capacity, size, to);
    if (status == PF_OK) {
        (void)pf_word_stage_push(&state.stage, from, clocks, to);
        memcpy(regrouper, &state, sizeof state);
    }
    return finish(status, size, written);
}

pf_status pf_regroup_end(pf_regrouper *regrouper, void *const outs[], size_t capacity,
                         size_t *written) {
    if (regrouper == NULL) {
        return finish(PF_ERROR_ARGUMENT, 0, written);
    }

    struct regrouper state = opened(regrouper);
    if (state.ended) {
        return finish(PF_ERROR_ORDER, 0, written);
    }

    const uint64_t size = pf_word_stage_size(&state.stage, 0, true);
    uint8_t *to[PF_WORDS_MAX_LANES];
    const pf_status status = pf_word_stage_take_buffers(&state.stage, outs, capacity, size, to);
    if (status == PF_OK) {
        pf_word_stage_end(&state.stage, to);
        state.ended = true;
        memcpy(regrouper, &state, sizeof state);
    }
    return finish(status, size, written);
}

#endif
