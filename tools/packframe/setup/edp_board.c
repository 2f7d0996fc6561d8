#include "setup/edp_board.h"

#include "io/numbers.h"
#include "setup/pair_names.h"

#include <string.h>

static const pf_link_shape widest = {.links = 1, .lanes = PF_EDP_MAX_LANES};

uint32_t lane_order_of(const uint32_t lanes[], uint32_t count) {
    uint32_t all[PF_EDP_MAX_LANES] = {0};
    bool is_straight = true;
    for (uint32_t i = 0; i < count; i++) {
        all[i] = lanes[i];
        is_straight &= lanes[i] == i;
    }
    return is_straight ? 0 : PF_EDP_LANE_ORDER(all[0], all[1], all[2], all[3]);
}

struct phrase format_lane_order(uint32_t order, uint32_t lanes) {
    struct phrase list = {""};
    for (uint32_t i = 0; i < lanes; i++) {
        list = phrase_of("%s%s%u", list.text, i > 0 ? "," : "", pf_edp_lane_on(order, i));
    }
    return list;
}

struct phrase format_inverted_lanes(uint32_t inverted) {
    struct phrase list = {""};
    for (uint32_t lane = 0; lane < PF_EDP_MAX_LANES; lane++) {
        if ((inverted >> lane & 1) != 0) {
            list = phrase_of("%s%slane%u", list.text, list.text[0] != '\0' ? "," : "", lane);
        }
    }
    return list;
}

/* Up to four numbers, with commas between them. */
static bool parse_numbers(const char *text, uint32_t numbers[PF_EDP_MAX_LANES], uint32_t *count) {
    *count = 0;
    do {
        text += strspn(text, " ");
        if (*count == PF_EDP_MAX_LANES ||
            !take_decimal(&text, MAX_DECIMAL_DIGITS, &numbers[*count])) {
            return false;
        }
        ++*count;
        text += strspn(text, " ");
    } while (take_character(&text, ','));
    return *text == '\0';
}

static bool check_each_lane_once(const uint32_t lanes[], uint32_t count) {
    uint32_t named = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (lanes[i] >= count) {
            return usage_failure(
                "--lane-order: a link of %u lane%s has no lane %u; they count from 0", count,
                plural_s(count), lanes[i]);
        }
        if ((named >> lanes[i] & 1) != 0) {
            return usage_failure("--lane-order names lane %u twice", lanes[i]);
        }
        named |= 1U << lanes[i];
    }
    return true;
}

static bool apply_lane_order(const char *text, pf_config *config) {
    uint32_t lanes[PF_EDP_MAX_LANES] = {0};
    uint32_t count = 0;
    if (!parse_numbers(text, lanes, &count) || count == 3) {
        return usage_failure("--lane-order: '%s' is not a list of 1, 2 or 4 lanes, such as 1,0 or "
                             "3,2,1,0",
                             text);
    }
    if (config->edp_lanes != 0 && config->edp_lanes != count) {
        return usage_failure("--lane-order names %u lane%s, and the link has %u", count,
                             plural_s(count), config->edp_lanes);
    }
    if (!check_each_lane_once(lanes, count)) {
        return false;
    }

    config->edp_lanes = count;
    config->edp_lane_order = lane_order_of(lanes, count);
    return true;
}

static bool apply_inversion(const char *text, pf_config *config) {
    uint32_t pairs = 0;
    if (!parse_pair_list(text, &widest, &pairs)) {
        return usage_failure("--invert: '%s' is not a list of eDP lanes from 0 to 3, such as lane1 "
                             "or 0,2",
                             text);
    }
    if ((pairs & PF_LVDS_LANE_BIT(0, PF_LVDS_CLOCK_LANE)) != 0) {
        return usage_failure("--invert: eDP has no clock lane");
    }
    if (config->edp_stage != PF_EDP_STAGE_10B) {
        return usage_failure("--invert swaps P and N on the wire, so it needs --stage 10b; at the "
                             "stage %s, use the transceiver's own polarity control",
                             pf_edp_stage_name(config->edp_stage));
    }

    config->edp_inverted = pairs;
    return true;
}

bool apply_edp_board(const struct link_request *request, pf_config *config) {
    if (request->edp.lane_order != NULL && !apply_lane_order(request->edp.lane_order, config)) {
        return false;
    }
    if (request->inverted_pairs != NULL && !apply_inversion(request->inverted_pairs, config)) {
        return false;
    }
    return config->edp_lanes == 0 || check_edp_board(config);
}

void suppose_edp_board(const struct link_request *request, pf_config *config) {
    const uint32_t every_lane = (1U << config->edp_lanes) - 1;
    uint32_t pairs = 0;
    if (request->inverted_pairs != NULL &&
        parse_pair_list(request->inverted_pairs, &widest, &pairs)) {
        config->edp_inverted = pairs & every_lane;
    }

    uint32_t lanes[PF_EDP_MAX_LANES] = {0};
    uint32_t count = 0;
    if (request->edp.lane_order == NULL || !parse_numbers(request->edp.lane_order, lanes, &count)) {
        return;
    }

    uint32_t named = 0;
    for (uint32_t i = 0; i < count; i++) {
        named |= lanes[i] < count ? 1U << lanes[i] : 0;
    }
    if (count == config->edp_lanes && named == every_lane) {
        config->edp_lane_order = lane_order_of(lanes, count);
    }
}

bool check_edp_board(const pf_config *config) {
    const uint32_t lanes = config->edp_lanes;
    const uint32_t lacking = config->edp_inverted >> lanes << lanes;
    if (lacking != 0) {
        return usage_failure("--invert names %s, and the link has %u lane%s; --lanes gives it more",
                             format_inverted_lanes(lacking).text, lanes, plural_s(lanes));
    }
    return true;
}
