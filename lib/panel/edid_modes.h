/* Finds the detailed timings in an EDID's blocks. */
#ifndef PF_PANEL_EDID_MODES_H
#define PF_PANEL_EDID_MODES_H

#include <packframe/edid.h>

#define PF_EDID_DESCRIPTORS 54U /* where block 0's four begin */
#define PF_EDID_DESCRIPTOR_SIZE 18U

struct pf_mode_search {
    uint32_t wanted; /* a position in the EDID's own order */
    pf_edid_mode found;
    uint32_t count;
    uint32_t default_position;
    bool has_default;
};

void pf_search_modes(const uint8_t *blocks, uint32_t block_count, struct pf_mode_search *search);

#endif
