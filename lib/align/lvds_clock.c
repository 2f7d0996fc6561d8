/* The boundary that an LVDS clock lane shows. */
#include "../lvds/mappings.h"
#include "slips.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

bool pf_lvds_clock_slip(uint32_t word, int32_t *slip) {
    const pf_config plain = {.size = sizeof plain};
    const uint32_t aligned = pf_lvds_clock_word(&plain, 0);
    const uint32_t two_clocks = aligned << PF_LVDS_SLOTS | aligned;

    for (uint32_t late = 0; late < PF_LVDS_SLOTS; late++) {
        const uint32_t shown = two_clocks >> (PF_LVDS_SLOTS - late) & PF_LVDS_WORD_MASK;
        if (word != shown && word != (shown ^ PF_LVDS_WORD_MASK)) {
            continue;
        }
        if (slip != NULL) {
            *slip = pf_nearest_slip((int32_t)late, PF_LVDS_SLOTS);
        }
        return true;
    }
    return false;
}

#endif
