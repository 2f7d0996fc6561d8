/* What a panel's name, an EDID, a device tree or a timing in any notation says about a screen. */
#ifndef DESCRIPTION_DESCRIPTION_H
#define DESCRIPTION_DESCRIPTION_H

#include "io/phrase.h"

#include <packframe/packframe.h>

#define MAX_MODES 256
#define MAX_MODE_REMARKS 12
#define DESCRIPTION_NAME_SIZE 64

/* What the input says of the link that carries one mode. All zero says nothing. */
struct link_statement {
    bool edp, lvds;
    uint32_t lvds_links; /* 1 or 2 */
    bool has_mapping;
    pf_lvds_mapping mapping;
    uint32_t lvds_flags; /* PF_LVDS_MIRROR and PF_LVDS_SWAP_LINKS */
    uint32_t bpc;        /* the bits per colour that the panel takes */

    /* Why the stated mapping cannot be sent, or "". --mapping overrules it. */
    struct phrase mapping_refusal;
};

struct mode_remark {
    bool is_warning;
    struct phrase phrase;
};

/* One input can describe many panels. What is wrong with a mode, or was guessed about it, is kept
 * here and said only if that mode is chosen. */
struct described_mode {
    pf_timing timing; /* need not pass pf_timing_check */
    uint32_t flags;   /* PF_EDID_MODE_* */
    struct link_statement link;
    uint32_t width_mm, height_mm; /* of the picture, where the input is no EDID; or 0 */

    char label[DESCRIPTION_NAME_SIZE]; /* what the input calls it, such as a node's name; or "" */
    struct phrase refusal;             /* why it cannot be used, or "" */
    struct mode_remark remarks[MAX_MODE_REMARKS];
    uint32_t remark_count;
};

struct screen_description {
    char name[DESCRIPTION_NAME_SIZE];
    const pf_panel *panel; /* named, or known by its EDID; else NULL */
    bool own_timing;       /* the user gave the figures, rather than a panel's name */
    const char *origin;    /* what messages call the input, or the panel */
    const char *notation;  /* what those were read as, such as "edid"; or NULL */

    struct described_mode modes[MAX_MODES]; /* the default first */
    uint32_t mode_count;
    uint32_t chosen;
    pf_timing timing;           /* that mode's, after --clock or --refresh */
    struct link_statement link; /* that mode's */

    bool from_edid;
    pf_edid edid; /* without its blocks */
};

/* Appends a mode of which nothing else is known yet. NULL, with a message, past MAX_MODES. */
struct described_mode *add_mode(struct screen_description *screen, const pf_timing *timing);

/* To be said, after the input's name, if this mode is chosen. */
void add_warning(struct described_mode *mode, const char *format, ...) PRINTF_LIKE(2);
void add_notice(struct described_mode *mode, const char *format, ...) PRINTF_LIKE(2);

/* In Hz. */
double refresh_rate(const pf_timing *timing);

#endif
