/* What a logic analyser would show beside the wires: the meaning of each clock's words. */
#ifndef STREAM_PROBE_H
#define STREAM_PROBE_H

#include <packframe/packframe.h>

struct probe_channel {
    uint32_t rgb[3];
    uint32_t symbol;                  /* eDP: descrambled */
    uint32_t bits, bit_count, colour; /* eDP: the pixel in the making */
    uint32_t next_rgb[3];
    bool active, stuffing;
};

struct probe {
    pf_config config;
    struct probe_channel channels[4]; /* LVDS links, or eDP lanes */
    bool de, hs, vs;                  /* eDP: pixels, BS and VB-ID's vertical blanking on lane 0 */

    uint8_t slots[3][8];    /* LVDS: 8 x lane + bit, of each colour bit */
    uint16_t symbols[1024]; /* eDP: by code */
    pf_edp_scrambler scramblers[PF_EDP_MAX_LANES];
    bool scrambling[PF_EDP_MAX_LANES];
};

void probe_init(struct probe *probe, const pf_config *config);

/* One clock: a word for each lane. */
void probe_clock(struct probe *probe, const uint32_t words[]);

#endif
