#include "lvds_glitch.h"

#include "lvds_figures.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

static bool de_must_stay_low(const struct pf_lvds_raster *raster, uint32_t changed,
                             bool has_colour) {
    const uint64_t row = pf_steady_best(&raster->horizontal.active);
    if (raster->width == row || (changed & PF_LVDS_HS) != 0) {
        return false; /* the row ends as it should */
    }

    /* Real blanking has no colour, and has a pulse if there is an HS. */
    const bool blanking_is_longer = row != 0 && pf_lvds_line_length(raster) > row + raster->links;
    return has_colour || raster->hs.count > 0 || blanking_is_longer;
}

static bool hs_must_stay(const struct pf_lvds_raster *raster) {
    if (raster->hs.count < PF_EDGES_OF_PERIOD) {
        return raster->hs.count == 0 && raster->gap != 0; /* a stream with DE alone */
    }
    const uint64_t last_run = (raster->hs.latest - raster->hs.previous) * raster->links;
    return last_run > raster->links && pf_lvds_line_length(raster) > last_run + raster->links;
}

uint32_t pf_lvds_possible_glitches(const struct pf_lvds_raster *raster, uint32_t signals,
                                   bool has_colour) {
    if (!raster->started) {
        return 0;
    }

    const uint32_t changed = signals ^ raster->signals;
    const bool was_active = (raster->signals & PF_LVDS_DE) != 0;
    const bool inside_row = was_active && (signals & PF_LVDS_DE) != 0;

    uint32_t lasting = PF_LVDS_VS;
    if (inside_row || hs_must_stay(raster)) {
        lasting |= PF_LVDS_HS;
    }

    const bool rows_are_longer = pf_steady_best(&raster->horizontal.active) > raster->links;
    if (was_active ? de_must_stay_low(raster, changed, has_colour) : rows_are_longer) {
        lasting |= PF_LVDS_DE;
    }
    return changed & lasting;
}

uint32_t pf_lvds_remove_glitches(struct pf_lvds_raster *raster, uint32_t signals, bool has_colour,
                                 uint32_t next) {
    const uint32_t pulses = (signals ^ raster->signals) & (signals ^ next);
    if (pulses == 0) {
        return signals;
    }
    const uint32_t glitches = pulses & pf_lvds_possible_glitches(raster, signals, has_colour);
    if (glitches == 0) {
        return signals;
    }

    if ((glitches & PF_LVDS_DE) != 0) {
        pf_lvds_report(raster, PF_RULE_TIMING, PF_ANY_LANE, "DE changes for one clock", 0, 0);
    } else if ((signals & raster->signals & PF_LVDS_DE) != 0) {
        pf_lvds_report(raster, PF_RULE_SYNC, PF_ANY_LANE, "HS or VS changes while DE is high", 0,
                       0);
    } else {
        pf_lvds_report(raster, PF_RULE_SYNC, PF_ANY_LANE, "HS or VS changes for one clock", 0, 0);
    }
    pf_lvds_expect_aftermath(raster);
    return signals ^ glitches;
}

#endif
