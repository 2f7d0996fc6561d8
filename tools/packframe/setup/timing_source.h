/* What a panel name, an EDID, a modeline or a device tree says about a screen. */
#ifndef SETUP_TIMING_SOURCE_H
#define SETUP_TIMING_SOURCE_H

#include "cli/arguments.h"

#include <packframe/packframe.h>

#define MAX_MODES 256

struct timing_source {
    char name[64];
    const pf_panel *panel; /* named, or known by its EDID; else NULL */
    bool own_timing;       /* the user gave the figures, rather than a panel's name */

    pf_edid_mode modes[MAX_MODES]; /* the default first; flags are 0 unless from an EDID */
    uint32_t mode_count;
    uint32_t chosen;
    pf_timing timing; /* that mode, after --clock or --refresh */

    bool from_edid;
    pf_edid edid; /* without its blocks */

    /* From a device tree. */
    bool says_edp, says_lvds, says_dual, says_mapping;
    pf_lvds_mapping mapping;
    uint32_t lvds_flags;
};

extern const struct option_group timing_options;

bool timing_source_given(const struct arguments *arguments);
bool read_timing_source(const struct arguments *arguments, struct timing_source *source);

/* False, with a message, past MAX_MODES. */
bool add_mode(struct timing_source *source, const pf_timing *timing);

double refresh_rate(const pf_timing *timing);

#endif
