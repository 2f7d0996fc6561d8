/* Rows and pictures from the changes of DE, HS and VS. DE alone gives them, as it does for a panel;
 * the syncs only help to tell horizontal from vertical blanking. */
#ifndef PF_DECODE_LVDS_RASTER_H
#define PF_DECODE_LVDS_RASTER_H

#include "lvds_state.h"

/* `raster` starts as zeros. */
void pf_lvds_raster_init(struct pf_lvds_raster *raster, struct pf_receiver *receiver);

/* For the first defined clock, and each whose signals differ from those before. */
void pf_lvds_signals_changed(struct pf_lvds_raster *raster, uint32_t signals);

void pf_lvds_raster_end(struct pf_lvds_raster *raster);

#endif
