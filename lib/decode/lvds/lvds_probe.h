/* The probe's operations on LVDS. */
#ifndef PF_DECODE_LVDS_PROBE_H
#define PF_DECODE_LVDS_PROBE_H

#include "../operations.h"

void pf_lvds_start_probe(void *state, const pf_config *config, const pf_link_shape *shape);
void pf_lvds_probe(void *state, const uint8_t *words, pf_probe_reading *reading);

#endif
