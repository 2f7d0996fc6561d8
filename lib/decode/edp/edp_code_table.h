/* 8b/10b backwards: what each 10-bit word stands for. */
#ifndef PF_DECODE_EDP_CODE_TABLE_H
#define PF_DECODE_EDP_CODE_TABLE_H

#include "../../edp/constants.h"

/* Sets of running disparities. */
#define PF_DISPARITY_NEGATIVE 1U
#define PF_DISPARITY_POSITIVE 2U
#define PF_DISPARITY_EITHER 3U

/* An entry holds a code's symbol, the set of disparities that it may follow, and the set that it
 * may leave. It is 0 for a word that is no code. */
#define PF_CODE_FOLLOWS_SHIFT 9U
#define PF_CODE_LEAVES_SHIFT 11U

struct pf_edp_code_table {
    uint16_t entries[PF_EDP_CODE_MASK + 1];
};

/* `table` starts as zeros. */
void pf_edp_code_table_init(struct pf_edp_code_table *table);

static inline uint32_t pf_edp_code_entry(const struct pf_edp_code_table *table, uint32_t word) {
    return word <= PF_EDP_CODE_MASK ? table->entries[word] : 0;
}

static inline uint32_t pf_edp_load_word(const uint8_t *bytes) {
    return bytes[0] | (uint32_t)bytes[1] << 8;
}

#endif
