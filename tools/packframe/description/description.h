/* What a panel name, an EDID, a modeline or a device tree says about a screen. */
#ifndef DESCRIPTION_DESCRIPTION_H
#define DESCRIPTION_DESCRIPTION_H

#include <packframe/packframe.h>

#define MAX_MODES 256

struct screen_description {
    char name[64];
    const pf_panel *panel; /* named, or known by its EDID; else NULL */
    bool own_timing;       /* the user gave the figures, rather than a panel's name */

    pf_edid_mode modes[MAX_MODES]; /* the default first */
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

/* `flags` are those of pf_edid_mode. False, with a message, past MAX_MODES. */
bool add_mode(struct screen_description *screen, const pf_timing *timing, uint32_t flags);

/* In Hz. */
double refresh_rate(const pf_timing *timing);

#endif
