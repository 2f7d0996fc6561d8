/* HS and VS, measured against DE. */
#ifndef PF_DECODE_LVDS_SYNCS_H
#define PF_DECODE_LVDS_SYNCS_H

#include "lvds_state.h"

/* `changed` holds the signals that differ from the clock before. */
void pf_lvds_follow_syncs(struct pf_lvds_raster *raster, uint32_t changed);

/* When DE rises: measures the pulses in the gap that it ends. */
void pf_lvds_measure_syncs(struct pf_lvds_raster *raster);

/* When the capture ends: takes what the gaps at its two ends show, and finds dead syncs. */
void pf_lvds_end_syncs(struct pf_lvds_raster *raster);

#endif
