/* The names of a link's pairs. docs/formats.md lists them. */
#ifndef SETUP_PAIR_NAMES_H
#define SETUP_PAIR_NAMES_H

#include "io/phrase.h"

#include <packframe/packframe.h>

/* Reads a list such as "2,1.clk", "link1_lane2" or "link 1 lane 2, link 0 clock" into
 * PF_LVDS_LANE_BITs. False if it is no such list, or names a pair that the link lacks. */
bool parse_pair_list(const char *list, const pf_link_shape *shape, uint32_t *pair_bits);

/* The other way: such as "link0_lane2,link1_clock". */
struct phrase format_pair_list(uint32_t pair_bits);

#endif
