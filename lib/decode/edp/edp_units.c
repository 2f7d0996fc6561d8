#include "edp_units.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"
#include "edp_msa.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define NEARLY_FULL_STUFFING 2U /* symbols */

/* How many valid symbols had come at some point of a line, and how many were due. */
struct fill {
    size_t elapsed; /* since BE */
    size_t valid;
    uint64_t due;    /* to the nearest symbol */
    uint64_t excess; /* how far apart they are beyond doubt, in symbols, rounded up */
};

/* A walk through one line. */
struct walk {
    struct pf_edp_units *units;
    const struct pf_edp_line *line;
    size_t first;      /* just after BE */
    size_t unit_start; /* just after the last stuffing */
    uint32_t bits;
    bool checks_shape;

    struct pf_clock_ratio ratio; /* unknown if the fill cannot be checked */
    struct fill first_uneven, last_fill;
};

static uint64_t bit_of_size(uint32_t size) {
    return (uint64_t)1 << (size - PF_EDP_MIN_TU);
}

static size_t symbols_of_widest_line(const struct pf_receiver *receiver) {
    return (size_t)PF_MAX_ACTIVE * 3 * pf_row_bits(receiver, PF_DEEP_ROW_BITS) / 8;
}

size_t pf_edp_payload_size(const struct pf_receiver *receiver) {
    return symbols_of_widest_line(receiver) + 2 * PF_PAYLOAD_PADDING * PF_EDP_MAX_LANES;
}

void pf_edp_units_init(struct pf_edp_units *units, const struct pf_receiver *receiver,
                       uint8_t *payload) {
    const size_t lanes = receiver->shape.lanes;
    units->possible_sizes = bit_of_size(PF_EDP_MAX_TU + 1) - 1;
    units->capacity = symbols_of_widest_line(receiver) / lanes;
    for (size_t lane = 0; lane < lanes; lane++) {
        units->payload[lane] = payload + lane * (pf_edp_payload_size(receiver) / lanes);
    }
}

static void take_valid(const struct walk *walk, size_t from, size_t to) {
    struct pf_edp_units *units = walk->units;
    const size_t lanes = walk->line->lane_count;
    const size_t count = pf_min(to - from, units->capacity - units->kept);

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
static void measure_fill(struct walk *walk, size_t elapsed, bool may_fall_short) {
    const struct pf_clock_ratio ratio = walk->ratio;
    if (ratio.pixels == 0) {
        return;
    }

    const uint64_t one_symbol = 8 * walk->line->lane_count * ratio.symbols;
    const uint64_t per_count_of_mvid = (uint64_t)elapsed * 3 * walk->bits;
    const uint64_t due = per_count_of_mvid * ratio.pixels;
    const uint64_t sent = walk->units->valid * one_symbol;
    if (may_fall_short && sent <= due) {
        return;
    }

    const uint64_t apart = sent > due ? sent - due : due - sent;
    const uint64_t excess = pf_rest(apart, ratio.doubt * per_count_of_mvid);
    walk->last_fill.excess = 0;
    if (excess <= one_symbol) {
        return;
    }

    walk->last_fill = (struct fill){.elapsed = elapsed,
                                    .valid = walk->units->valid,
                                    .due = (due + one_symbol / 2) / one_symbol,
                                    .excess = (excess + one_symbol - 1) / one_symbol};
    if (walk->first_uneven.excess == 0) {
        walk->first_uneven = walk->last_fill;
    }
}

/* The standard asks only for the right mean. Uneven units run ahead of it or behind by about as
 * much as they differ from each other; with a wrong mean, the gap grows along the line. */
static void judge_fill(const struct walk *walk) {
    static const char text[] = "valid symbols since BE";
    const struct fill *first = &walk->first_uneven;
    const struct fill *last = &walk->last_fill;
    if (first->excess == 0) {
        return;
    }

    const size_t unevenness = walk->units->most_stuffing - walk->units->least_stuffing;
    if (last->excess <= 2 * (unevenness + 1)) {
        pf_edp_note(walk->line, PF_RULE_TU_FILL, PF_ANY_LANE, walk->first + first->elapsed, text,
                    first->valid, first->due);
    } else if (pf_edp_contradicts_msa(walk->line, PF_RULE_TU_FILL)) {
        pf_edp_report_figure(walk->line, PF_RULE_TU_FILL, PF_ANY_LANE, walk->first + last->elapsed,
                             text, last->valid, last->due);
    }
}

/* Units with no stuffing leave no mark, so any size that divides the distance from one stuffing to
 * the next may be the one. Of those the largest is taken, or the configured one on a link so full
 * that even units may lack stuffing. */
static void narrow_down_size(const struct walk *walk, uint32_t distance, size_t stuffing) {
    struct pf_receiver *receiver = walk->line->receiver;

    const uint32_t preferred = stuffing <= NEARLY_FULL_STUFFING ? receiver->config.edp_tu : 0;
    uint64_t fitting = 0;
    uint32_t best = 0;
    for (uint32_t size = PF_EDP_MIN_TU; size <= PF_EDP_MAX_TU; size++) {
        if ((walk->units->possible_sizes & bit_of_size(size)) == 0 || distance % size != 0) {
            continue;
        }
        fitting |= bit_of_size(size);
        if (best == 0 || best != preferred) {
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

/* The stuffing that ends the unit lies in from..end. */
static void end_unit(struct walk *walk, size_t from, size_t end) {
    struct pf_edp_units *units = walk->units;
    const uint32_t distance = (uint32_t)(end - walk->unit_start);
    const bool one_size_left = (units->possible_sizes & (units->possible_sizes - 1)) == 0;
    if (walk->checks_shape && (!one_size_left || distance != walk->line->receiver->facts.edp_tu)) {
        narrow_down_size(walk, distance, end - from);
    }

    const size_t stuffing = end - from;
    if (units->least_stuffing == 0 || stuffing < units->least_stuffing) {
        units->least_stuffing = stuffing;
    }
    if (stuffing > units->most_stuffing) {
        units->most_stuffing = stuffing;
    }

    walk->unit_start = end;
    measure_fill(walk, end - walk->first, false);
}

/* Most likely a damaged pixel symbol, so it keeps that place. */
static void take_stray_control(const struct walk *walk, size_t at) {
    pf_edp_report(walk->line, PF_RULE_CONTROL, 0, at,
                  "a control symbol is out of place among pixels");
    take_valid(walk, at, at + 1);
}

/* Where the unit that holds `at` ends, if every unit so far has ended in FS and FE; else 0. */
static size_t regular_unit_end(const struct walk *walk, size_t at) {
    const size_t size = walk->line->receiver->facts.edp_tu;
    if (!walk->checks_shape || size == 0 || walk->units->least_stuffing < 2) {
        return 0;
    }
    return walk->unit_start + pf_round_up(at + 1 - walk->unit_start, size);
}

/* Stuffing whose FS is damaged was taken for pixels. If the FE at `at` ends a run of equal symbols
 * as long as the usual stuffing, gives that back and returns where it starts. */
static size_t take_back_stuffing(const struct walk *walk, size_t at) {
    struct pf_edp_units *units = walk->units;
    const uint16_t *symbols = walk->line->lanes[0];
    size_t run = at;
    while (run > walk->unit_start + 1 && at - run + 1 < units->most_stuffing + 1 &&
           symbols[run - 1] == symbols[at - 1]) {
        run--;
    }

    const size_t from = run - 1;
    const size_t taken = at - from;
    if (run == at || taken + 2 < units->least_stuffing || taken > units->kept ||
        units->kept != units->valid) {
        return at;
    }
    units->kept -= taken;
    units->valid -= taken;
    pf_edp_report(walk->line, PF_RULE_CONTROL, 0, from, "the stuffing has no FS");
    return from;
}

/* This and the next return where the walk goes on. */
static size_t read_lone_fe(struct walk *walk, size_t at) {
    const size_t regular_end = regular_unit_end(walk, at);
    const bool lone_is_unusual = regular_end != 0 && walk->units->least_stuffing > 3;
    if (lone_is_unusual && regular_end == at + 1) {
        end_unit(walk, take_back_stuffing(walk, at), at + 1);
    } else if (lone_is_unusual && at + 1 < walk->line->length) {
        take_stray_control(walk, at);
    } else {
        end_unit(walk, at, at + 1);
    }
    return at + 1;
}

static size_t read_stuffing(struct walk *walk, size_t at) {
    const struct pf_edp_line *line = walk->line;
    const size_t first_control = pf_edp_next_control(line, at + 1);
    size_t mark = first_control;
    while (mark < line->length && !pf_edp_is_fill_mark(line->lanes[0][mark])) {
        mark = pf_edp_next_control(line, mark + 1);
    }

    if (pf_edp_has_at(line, mark, PF_EDP_FE)) {
        if (first_control != mark) {
            pf_edp_report(line, PF_RULE_CONTROL, 0, first_control,
                          "a control symbol is out of place in stuffing");
        }
        pf_edp_check_dummies(line, at + 1, mark);
        end_unit(walk, at, mark + 1);
        return mark + 1;
    }
    if (mark == line->length && line->cut) {
        return line->length;
    }

    /* An FS alone at a unit's end is what some sources send for one symbol of stuffing. */
    const size_t end = regular_unit_end(walk, at);
    if (end <= at + 1) {
        end_unit(walk, at, at + 1);
        return at + 1;
    }
    if (end > mark) {
        take_stray_control(walk, at);
        return at + 1;
    }
    pf_edp_report(line, PF_RULE_CONTROL, 0, end - 1, "the stuffing has no FE");
    end_unit(walk, at, end);
    return end;
}

static void walk_line(struct walk *walk) {
    const struct pf_edp_line *line = walk->line;
    struct pf_edp_units *units = walk->units;
    units->valid = 0;
    units->kept = 0;

    for (size_t at = walk->first; at < line->length;) {
        const size_t control = pf_edp_next_control(line, at);
        take_valid(walk, at, control);

        at = control;
        if (pf_edp_has_at(line, at, PF_EDP_FS)) {
            at = read_stuffing(walk, at);
        } else if (pf_edp_has_at(line, at, PF_EDP_FE)) {
            at = read_lone_fe(walk, at);
        } else if (at < line->length) {
            take_stray_control(walk, at++);
        }
    }

    for (size_t lane = 0; lane < line->lane_count; lane++) {
        memset(units->payload[lane] + units->kept, 0, PF_PAYLOAD_PADDING);
    }
}

void pf_edp_read_units(struct pf_edp_units *units, const struct pf_edp_line *line, size_t at,
                       uint32_t bits) {
    struct walk walk = {.units = units,
                        .line = line,
                        .first = at,
                        .unit_start = at,
                        .bits = bits,
                        .checks_shape = true};
    if (bits != 0) {
        walk.ratio = pf_edp_clock_ratio(line->receiver);
    }
    walk_line(&walk);

    const bool ends_in_stuffing = walk.unit_start == line->length && line->length > at;
    if (ends_in_stuffing && !line->cut) {
        pf_edp_report(line, PF_RULE_TU_SHAPE, PF_ANY_LANE, line->length - 1,
                      "the line's last transfer unit is stuffed");
    }

    /* The last unit is cut short, so it is allowed what a whole one more could hold. */
    measure_fill(&walk, line->length - at + PF_EDP_MAX_TU, true);
    judge_fill(&walk);
}

void pf_edp_read_last_units(struct pf_edp_units *units, const struct pf_edp_line *line) {
    /* What comes before a first FE may be stuffing, unless it is more than a unit holds. */
    const size_t control = pf_edp_next_control(line, 0);
    const bool opens_in_stuffing =
        control < PF_EDP_MAX_TU && pf_edp_has_at(line, control, PF_EDP_FE);

    struct walk walk = {.units = units, .line = line, .first = opens_in_stuffing ? control + 1 : 0};
    walk_line(&walk);
}

#endif
