#include "edp_units.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"
#include "edp_msa.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* A walk through one line. */
struct walk {
    struct pf_edp_units *units;
    const struct pf_edp_line *line;
    size_t first;      /* just after BE */
    size_t unit_start; /* just after the last stuffing */
    uint32_t bits;
    bool checks_fill; /* until it has been reported once */
};

static uint64_t bit_of_size(uint32_t size) {
    return (uint64_t)1 << (size - PF_EDP_MIN_TU);
}

void pf_edp_units_init(struct pf_edp_units *units, uint8_t *payload, size_t lanes) {
    units->possible_sizes = bit_of_size(PF_EDP_MAX_TU + 1) - 1;
    for (size_t lane = 0; lane < lanes; lane++) {
        units->payload[lane] = payload + lane * (PF_PAYLOAD_SIZE / lanes);
    }
}

static void take_valid(const struct walk *walk, size_t from, size_t to) {
    struct pf_edp_units *units = walk->units;
    const size_t lanes = walk->line->lane_count;
    const size_t capacity = (size_t)3 * PF_MAX_ACTIVE / lanes;
    const size_t count = pf_min(to - from, capacity - units->kept);

    for (size_t lane = 0; lane < lanes; lane++) {
        uint8_t *restrict out = units->payload[lane] + units->kept;
        const uint16_t *restrict symbols = walk->line->lanes[lane] + from;
        for (size_t i = 0; i < count; i++) {
            out[i] = (uint8_t)symbols[i];
        }
    }

    units->kept += count;
    units->valid += to - from;
}

/* Compares the valid symbols so far with their mean after `elapsed` symbols. All amounts are
 * scaled by `one_symbol`, so that they stay whole numbers. */
static void check_fill(struct walk *walk, size_t elapsed, bool may_fall_short) {
    const struct pf_clock_ratio ratio = pf_edp_clock_ratio(walk->line->receiver);
    if (!walk->checks_fill || ratio.pixels == 0) {
        return;
    }

    const uint64_t one_symbol = 8 * walk->line->lane_count * ratio.symbols;
    const uint64_t per_count_of_mvid = (uint64_t)elapsed * 3 * walk->bits;
    const uint64_t due = per_count_of_mvid * ratio.pixels;
    const uint64_t sent = walk->units->valid * one_symbol;
    const uint64_t allowed = one_symbol + (ratio.exact ? 0 : per_count_of_mvid);

    const bool too_many = sent > due + allowed;
    const bool too_few = sent + allowed < due && !may_fall_short;
    if (too_many || too_few) {
        pf_edp_report_figure(walk->line, PF_RULE_TU_FILL, PF_ANY_LANE, walk->first + elapsed,
                             "valid symbols since BE", walk->units->valid,
                             (due + one_symbol / 2) / one_symbol);
        walk->checks_fill = false;
    }
}

/* Units with no stuffing leave no mark, so any size that divides the distance from one stuffing to
 * the next may be the one. Of those, the configured one is taken, else the largest. */
static void narrow_down_size(const struct walk *walk, uint32_t distance) {
    struct pf_receiver *receiver = walk->line->receiver;

    uint64_t fitting = 0;
    uint32_t best = 0;
    for (uint32_t size = PF_EDP_MIN_TU; size <= PF_EDP_MAX_TU; size++) {
        if ((walk->units->possible_sizes & bit_of_size(size)) == 0 || distance % size != 0) {
            continue;
        }
        fitting |= bit_of_size(size);
        if (best == 0 || best != receiver->config.edp_tu) {
            best = size;
        }
    }

    if (fitting == 0) {
        const uint32_t so_far = receiver->facts.edp_tu;
        pf_edp_report_figure(walk->line, PF_RULE_TU_SHAPE, PF_ANY_LANE, walk->unit_start,
                             "symbols in the transfer unit", distance,
                             so_far != 0 ? so_far : PF_EDP_MAX_TU);
        return;
    }
    walk->units->possible_sizes = fitting;
    receiver->facts.edp_tu = best;
}

static void end_unit(struct walk *walk, size_t end) {
    const uint32_t distance = (uint32_t)(end - walk->unit_start);
    const uint64_t possible = walk->units->possible_sizes;
    const bool one_size_left = (possible & (possible - 1)) == 0;
    if (!one_size_left || distance != walk->line->receiver->facts.edp_tu) {
        narrow_down_size(walk, distance);
    }

    walk->unit_start = end;
    check_fill(walk, end - walk->first, false);
}

/* Reads on from the control symbol at *at. False if the capture ends inside stuffing. */
static bool read_control(struct walk *walk, size_t *at) {
    const struct pf_edp_line *line = walk->line;
    const size_t control = (*at)++;
    const uint16_t symbol = line->lanes[0][control];

    if (symbol != PF_EDP_FS && symbol != PF_EDP_FE) {
        /* Most likely a damaged pixel symbol, so it keeps that place. */
        pf_edp_report(line, PF_RULE_CONTROL, 0, control,
                      "a control symbol is out of place among pixels");
        take_valid(walk, control, *at);
        return true;
    }

    /* An FS with no FE to follow is what some sources send for one symbol of stuffing. */
    if (symbol == PF_EDP_FS) {
        const size_t next = pf_edp_next_control(line, *at);
        if (next == line->length && line->cut) {
            return false;
        }
        if (pf_edp_has_at(line, next, PF_EDP_FE)) {
            pf_edp_check_dummies(line, *at, next);
            *at = next + 1;
        }
    }

    end_unit(walk, *at);
    return true;
}

static void walk_line(struct walk *walk) {
    const struct pf_edp_line *line = walk->line;
    for (size_t at = walk->first; at < line->length;) {
        const size_t control = pf_edp_next_control(line, at);
        take_valid(walk, at, control);

        at = control;
        if (at < line->length && !read_control(walk, &at)) {
            return;
        }
    }

    const bool ends_in_stuffing = walk->unit_start == line->length && line->length > walk->first;
    if (ends_in_stuffing && !line->cut) {
        pf_edp_report(line, PF_RULE_TU_SHAPE, PF_ANY_LANE, line->length - 1,
                      "the line's last transfer unit is stuffed");
    }

    /* The last unit is cut short, so it is allowed what a whole one more could hold. */
    check_fill(walk, line->length - walk->first + PF_EDP_MAX_TU, true);
}

void pf_edp_read_units(struct pf_edp_units *units, const struct pf_edp_line *line, size_t at,
                       uint32_t bits) {
    units->valid = 0;
    units->kept = 0;
    struct walk walk = {.units = units,
                        .line = line,
                        .first = at,
                        .unit_start = at,
                        .bits = bits,
                        .checks_fill = bits != 0};
    walk_line(&walk);

    for (size_t lane = 0; lane < line->lane_count; lane++) {
        memset(units->payload[lane] + units->kept, 0, PF_PAYLOAD_PADDING);
    }
}

#endif
