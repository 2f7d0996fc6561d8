/* Finds the detailed timings in an EDID's blocks. Positions count in the EDID's own order. */
#ifndef PF_PANEL_EDID_MODES_H
#define PF_PANEL_EDID_MODES_H

#include <packframe/edid.h>

struct pf_mode_search {
    uint32_t wanted;
    pf_edid_mode found; /* the one at that position, if there is one */
    uint32_t count;
    uint32_t default_position; /* 0 if none is marked as such */
    bool has_default;
};

/* Reads only the `blocks` and `block_count` of `edid`. */
struct pf_mode_search pf_search_modes(const pf_edid *edid, uint32_t wanted);

#endif
