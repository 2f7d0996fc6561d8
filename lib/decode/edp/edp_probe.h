/* The probe's operations on eDP. */
#ifndef PF_DECODE_EDP_PROBE_H
#define PF_DECODE_EDP_PROBE_H

#include "../operations.h"

void pf_edp_start_probe(void *state, const pf_config *config, const pf_link_shape *shape);
void pf_edp_probe(void *state, const uint8_t *words, pf_probe_reading *reading);

#endif
