#include "edp_mend.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

static const char disagreement[] = "a control symbol is not on every lane";

/* With no branch, so that a loop over it vectorises. */
static bool controls_differ(uint16_t a, uint16_t b) {
    return ((a | b) >= PF_EDP_K) & (a != b);
}

static bool lane_differs(const struct pf_edp_line *line, size_t lane, size_t from) {
    const uint16_t *first = line->lanes[0];
    const uint16_t *other = line->lanes[lane];
    uint16_t any = 0;
    for (size_t at = from; at < line->length; at++) {
        any |= controls_differ(first[at], other[at]);
    }
    return any != 0;
}

/* Of a lane that differs. */
static size_t first_difference(const struct pf_edp_line *line, size_t lane) {
    size_t at = 0;
    while (!controls_differ(line->lanes[0][at], line->lanes[lane][at])) {
        at++;
    }
    return at;
}

/* Lane 0's nearest control symbols on either side of `at`; 0 where there is none. */
static uint16_t control_before(const struct pf_edp_line *line, size_t at) {
    while (at > 0 && line->lanes[0][at - 1] < PF_EDP_K) {
        at--;
    }
    return at > 0 ? line->lanes[0][at - 1] : 0;
}

static uint16_t control_after(const struct pf_edp_line *line, size_t at) {
    const size_t next = pf_edp_next_control(line, at + 1);
    return next < line->length ? line->lanes[0][next] : 0;
}

/* Whether the control symbols around `at` call for `symbol` there. */
static bool is_called_for(const struct pf_edp_line *line, size_t at, uint16_t symbol) {
    if (at < line->bs_symbols) {
        const bool is_outer = at == 0 || at == line->bs_symbols - 1;
        return is_outer ? pf_edp_is_bs(symbol) : symbol == PF_EDP_BF;
    }

    const uint16_t before = control_before(line, at);
    const uint16_t after = control_after(line, at);
    switch (symbol) {
    case PF_EDP_BE:
        return pf_edp_is_fill_mark(after) && !pf_edp_is_fill_mark(before) && before != PF_EDP_BE;
    case PF_EDP_FS:
        return after == PF_EDP_FE && before != PF_EDP_FS;
    case PF_EDP_FE:
        return before == PF_EDP_FS && after != PF_EDP_FE;
    case PF_EDP_SS:
        return pf_edp_has_at(line, at + 1, PF_EDP_SS) ||
               (at > 0 && pf_edp_has_at(line, at - 1, PF_EDP_SS)) ||
               (after == PF_EDP_SE && before != PF_EDP_SS);
    case PF_EDP_SE:
        return before == PF_EDP_SS && after != PF_EDP_SE;
    default:
        return false;
    }
}

/* Of lanes 0 and 1, which have no third to decide between them. */
static size_t wrong_one_of_two(const struct pf_edp_line *line, size_t at) {
    if (is_called_for(line, at, line->lanes[0][at])) {
        return 1;
    }
    const bool lane_0_is_data = line->lanes[0][at] < PF_EDP_K;
    return lane_0_is_data && !is_called_for(line, at, line->lanes[1][at]) ? 1 : 0;
}

/* A wrong K flag leaves the byte intact. A wrong code does not, and another lane's is the best
 * guess: outside pixels and the MSA, all lanes send the same. */
static void mend(const struct pf_edp_line *line, size_t lane, size_t at) {
    pf_edp_report(line, PF_RULE_CONTROL, (int32_t)lane, at, disagreement);

    const uint16_t model = line->lanes[lane == 0 ? 1 : 0][at];
    const bool has_k_flag = (line->receiver->shape.flags & PF_SHAPE_K_FLAG) != 0;
    if (model < PF_EDP_K && has_k_flag) {
        line->lanes[lane][at] &= 0xFF;
    } else {
        line->lanes[lane][at] = model;
    }
}

void pf_edp_make_lanes_agree(const struct pf_edp_line *line) {
    size_t differing[PF_EDP_MAX_LANES];
    size_t count = 0;
    for (size_t lane = 1; lane < line->lane_count; lane++) {
        if (lane_differs(line, lane, 0)) {
            differing[count++] = lane;
        }
    }
    if (count == 0) {
        return;
    }

    const size_t at = first_difference(line, differing[0]);
    bool is_one_place = true;
    for (size_t i = 0; i < count; i++) {
        is_one_place &= first_difference(line, differing[i]) == at;
        is_one_place &= !lane_differs(line, differing[i], at + 1);
    }

    if (is_one_place && line->lane_count == 2) {
        mend(line, wrong_one_of_two(line, at), at);
    } else if (is_one_place && count == 1) {
        mend(line, differing[0], at);
    } else if (is_one_place && count == line->lane_count - 1) {
        mend(line, 0, at);
    } else {
        for (size_t i = 0; i < count; i++) {
            pf_edp_report(line, PF_RULE_CONTROL, (int32_t)differing[i],
                          first_difference(line, differing[i]), disagreement);
        }
    }
}

/* The first two FE are one unit apart, and BE is one unit before them. */
static bool restore_be(const struct pf_edp_line *line, size_t from) {
    const size_t first = pf_edp_find(line, from, PF_EDP_FE);
    if (first == line->length) {
        return false;
    }
    const size_t second = pf_edp_find(line, first + 1, PF_EDP_FE);
    const size_t unit = second < line->length ? second - first : line->receiver->facts.edp_tu;
    if (unit < PF_EDP_MIN_TU || unit > PF_EDP_MAX_TU || first < from + unit) {
        return false;
    }

    pf_edp_report(line, PF_RULE_CONTROL, 0, first - unit, "the transfer units have no BE");
    for (size_t lane = 0; lane < line->lane_count; lane++) {
        line->lanes[lane][first - unit] = PF_EDP_BE;
    }
    return true;
}

bool pf_edp_find_be(const struct pf_edp_line *line, size_t at) {
    bool has_fs = false;
    for (size_t control = pf_edp_next_control(line, at); control < line->length;
         control = pf_edp_next_control(line, control + 1)) {
        if (line->lanes[0][control] == PF_EDP_BE) {
            return true;
        }
        has_fs |= line->lanes[0][control] == PF_EDP_FS;
    }
    return has_fs && restore_be(line, at);
}

#endif
