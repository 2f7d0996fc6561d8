/* An eDP board's wiring as the user states it: --lane-order and --invert. */
#ifndef SETUP_EDP_BOARD_H
#define SETUP_EDP_BOARD_H

#include "setup/link.h"

/* Sets the wiring that the request names. An order also sets the lanes, if they are still 0. */
bool apply_edp_board(const struct link_request *request, pf_config *config);

/* The same for a link that is only being tried: what does not suit it is left out, with no word. */
void suppose_edp_board(const struct link_request *request, pf_config *config);

/* Whether the wiring suits the link, once its lanes are known. False once a failure is reported. */
bool check_edp_board(const pf_config *config);

/* As the options take them, such as "3,2,1,0" and "lane0,lane2". */
struct phrase format_lane_order(uint32_t order, uint32_t lanes);
struct phrase format_inverted_lanes(uint32_t inverted);

/* Lane lanes[i] is on connector lane i. The straight order gives 0. */
uint32_t lane_order_of(const uint32_t lanes[], uint32_t count);

#endif
