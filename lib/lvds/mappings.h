/* Every mapping sends six bits of each colour on lanes 0 to 2 in the same slots, and differs in
 * which six they are. */
#ifndef PF_LVDS_MAPPINGS_H
#define PF_LVDS_MAPPINGS_H

#include <packframe/lvds.h>

/* DE, VS and HS lead lane 2, in a pixel's words with lane 0 in the low byte. */
#define PF_LVDS_SIGNALS_SHIFT 20

struct pf_lvds_mapping_spec {
    const char *name;
    uint8_t lanes;
    uint8_t rotation; /* 0: the high six; 2: the low six */
};

/* NULL for a value that is no mapping. */
const struct pf_lvds_mapping_spec *pf_lvds_mapping_spec(uint32_t mapping);

#endif
