/* Names and figures of an eDP link that options, set-up, reports and findings share. */
#ifndef SETUP_EDP_LINK_H
#define SETUP_EDP_LINK_H

#include "io/phrase.h"

#include <packframe/packframe.h>

#define EDP_ASYNCHRONOUS_NVID 32768U
#define EDP_MAX_VID 0xFFFFFFU /* Mvid and Nvid have 24 bits */

/* In Mb/s, for "rbr", "hbr", "hbr2" or "hbr3" in any letter case; else 0. */
uint32_t edp_rate_by_name(const char *name);

/* A symbol is ten bits on the wire. */
static inline uint64_t edp_symbol_clock_khz(const pf_config *config) {
    return (uint64_t)config->edp_rate_mbps * 1000 / 10;
}

/* Such as "2 lanes at 2.70 Gb/s (HBR)", or "2 lanes" if the rate is unknown. */
struct phrase describe_edp_lanes(const pf_config *config);

#endif
