/* What a logic analyser would show beside the wires: the meaning of each clock's words, as they
 * come. A probe trusts the configuration and checks no rule; decode.h is for streams in doubt. */
#ifndef PACKFRAME_PROBE_H
#define PACKFRAME_PROBE_H

#include "base.h"
#include "config.h"

PF_BEGIN_DECLS

#define PF_PROBE_WORKSPACE_SIZE 4096U
#define PF_PROBE_MAX_CHANNELS 4U

/* pf_probe_reading.signals: link 0's levels on LVDS, and their counterparts on eDP's lane 0. */
#define PF_PROBE_HS 0x1U /* eDP: the BS sequence */
#define PF_PROBE_VS 0x2U /* eDP: VB-ID's vertical blanking flag */
#define PF_PROBE_DE 0x4U /* eDP: from after BE to the line's last pixel */

/* A channel is an LVDS link, or an eDP lane by its place on the connector. */
typedef struct pf_probe_reading {
    uint32_t size; /* set to sizeof(pf_probe_reading) before the call */
    uint32_t signals;
    uint32_t channels;
    /* Each channel's latest whole pixel, as the panel gets it: only inverted pairs and mirrored
     * slots are undone. An eDP pixel takes several symbols, and is 0 in blanking. */
    uint32_t rgb[PF_PROBE_MAX_CHANNELS][3];
    uint32_t symbols[PF_PROBE_MAX_CHANNELS]; /* eDP: descrambled */
} pf_probe_reading;

/* Lives in the caller's workspace, and needs no clean-up. It cannot be moved or copied. */
typedef struct pf_probe pf_probe;

/* Reads the link's part of `config`, and not its timing. Fails with PF_ERROR_ARGUMENT,
 * _STRUCT_SIZE, _EDP_LANES, _DEPTH or _WORKSPACE. */
PF_API pf_status pf_probe_init(pf_probe **probe, const pf_config *config, void *workspace,
                               size_t workspace_size);

/* Takes one clock of an interleaved stream: a word for each lane. LVDS clocks may be left out. An
 * eDP lane needs every symbol, and is taken for training, which is shown as it is sent, until an
 * SR. Later training shows itself within its first eight symbols. */
PF_API pf_status pf_probe_clock(pf_probe *probe, const void *words, pf_probe_reading *reading);

PF_END_DECLS

#endif
