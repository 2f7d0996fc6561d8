/* A link in the same terms for LVDS and eDP. Its numbers come from pf_link_shape_of(). What differs
 * in behaviour is in tables of operations, one per family in each of setup/, report/, capture/ and
 * analysis/, so that none of those has to know the ones above it. */
#ifndef SETUP_LINK_H
#define SETUP_LINK_H

#include "io/phrase.h"
#include "setup/word_form.h"

#include <packframe/packframe.h>

#define LVDS_MAX_BITS 8U /* per colour */

/* Single and dual LVDS differ only in their shape, so they are one family. */
enum link_family {
    FAMILY_LVDS,
    FAMILY_EDP,
    FAMILY_COUNT
};

/* `link` is a pf_link. */
enum link_family link_family_of(uint32_t link);

/* What the user asked of LVDS. */
struct lvds_request {
    bool has_mapping;
    pf_lvds_mapping mapping;
    uint32_t flags; /* to add to pf_config.lvds_flags */
};

/* What the user asked of eDP. */
struct edp_request {
    uint32_t lanes, rate_mbps, bpc, tu, nvid; /* 0 if not given */
    bool has_stage, has_framing;
    pf_edp_stage stage;
    uint32_t flags;         /* to add to pf_config.edp_flags */
    const char *lane_order; /* such as "3,2,1,0"; or NULL */
};

struct link_request {
    bool has_link;
    pf_link link;
    const char *first_option[FAMILY_COUNT]; /* the name of one given for each family, or NULL */
    struct lvds_request lvds;
    struct edp_request edp;
    struct word_form words; /* apply_link_request leaves this out */

    const char *inverted_pairs; /* such as "2,1.clk", for either family; or NULL */

    bool wants_panel_depth; /* --bpc panel, which suits either family */
    uint32_t panel_depth;   /* then in bits, once the screen is known; else 0 */
};

/* Where nothing states the link, these options make LVDS the better guess. */
static inline bool request_suggests_lvds(const struct link_request *request) {
    return request->first_option[FAMILY_LVDS] != NULL || request->inverted_pairs != NULL;
}

/* Overrides what the request names, for the link that `config` already has. */
bool apply_link_request(const struct link_request *request, pf_config *config);

/* Such as "dual LVDS, jeida-18" or "eDP, 2 lanes at 2.70 Gb/s (HBR), 18 bpp". */
struct phrase describe_link(const pf_config *config);

/* As they would be typed, such as "--mirror --invert link0_lane2"; "" if none is in force. */
struct option_list {
    char text[256];
};
struct option_list list_board_options(const pf_config *config);

#endif
