#include "edp_code_table.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* By 2 x symbol + disparity: the code, with the disparity after it in the top bit; or 0. */
#include "../../kernels/tables/edp_codes.h"

#define ENCODER_LEAVES_POSITIVE 0x8000U

static uint32_t as_set(bool positive) {
    return positive ? PF_DISPARITY_POSITIVE : PF_DISPARITY_NEGATIVE;
}

void pf_edp_code_table_init(struct pf_edp_code_table *table) {
    for (uint32_t symbol = 0; symbol <= PF_EDP_SYMBOL_MASK; symbol++) {
        for (uint32_t positive = 0; positive <= 1; positive++) {
            const uint32_t encoded = edp_codes[2 * symbol + positive];
            if (encoded == 0) {
                continue;
            }

            const uint32_t follows = as_set(positive) << PF_CODE_FOLLOWS_SHIFT;
            const uint32_t leaves = as_set(encoded & ENCODER_LEAVES_POSITIVE)
                                    << PF_CODE_LEAVES_SHIFT;
            table->entries[encoded & PF_EDP_CODE_MASK] |= (uint16_t)(symbol | follows | leaves);
        }
    }
}

#endif
