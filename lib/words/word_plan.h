/* What a configuration's word_bits and word_flags come to. */
#ifndef PF_WORDS_WORD_PLAN_H
#define PF_WORDS_WORD_PLAN_H

#include "../kernels/words.h"

#include <packframe/words.h>

struct pf_word_plan {
    struct pf_word_format stream; /* of all lanes, as if they were interleaved */
    uint8_t layout;               /* pf_layout */
    uint8_t buffers;              /* of words */
    uint8_t unit_buffers;         /* of the link's own words, which have no clock lanes */
    uint8_t clock_bytes;          /* in each of those */
    uint8_t row_bytes;            /* in each buffer of words */
};

/* For a whole `config`. */
static inline bool pf_wants_words(const pf_config *config) {
    return (config->word_bits | config->word_flags) != 0;
}

/* For a whole `config`. Fails as pf_get_word_shape does. Where it does not want words, the plan
 * describes the link's own, and is not for a kernel. */
pf_status pf_make_word_plan(const pf_config *config, struct pf_word_plan *plan);

/* The same for a caller's config, which must want words. `whole` gets a copy. */
pf_status pf_import_word_plan(const pf_config *given, pf_config *whole, struct pf_word_plan *plan);

struct pf_word_format pf_buffer_format(const struct pf_word_plan *plan, size_t buffer);

/* The most that `clocks` can complete in each buffer, whatever was carried. */
uint64_t pf_most_word_bytes(const struct pf_word_plan *plan, uint64_t clocks);

#endif
