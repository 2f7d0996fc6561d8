#include "edp_periods.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"
#include "../../edp/training_symbols.h"
#include "edp_key.h"

#include <packframe/decode.h>

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define D21_5 0xB5U /* the complement of D10.2 */

/* Of a period's symbols, so many are compared. The lanes are held that far beyond any BS. */
#define WINDOW ((size_t)24)
#define SYMBOLS_TO_TELL_A_PERIOD ((size_t)4)
#define SYMBOLS_TO_ALLOW_AN_ERROR ((size_t)9)

#define LAST_CONTROL_PHASE ((size_t)13) /* TPS3's sixth K28.5 */
#define TPS1_RUN ((size_t)12)

static void set_period(struct pf_edp_period *period, uint32_t found_flag, const uint16_t *symbols,
                       size_t length) {
    period->found_flag = found_flag;
    period->length = length;
    memcpy(period->symbols, symbols, length * sizeof *symbols);
}

static void set_tps4(struct pf_edp_period *period, uint32_t key_state) {
    static const uint16_t head[PF_EDP_TPS4_HEAD] = {PF_EDP_TPS4_HEAD_SYMBOLS};
    set_period(period, PF_FOUND_TPS4, head, PF_COUNT(head));

    for (; period->length < PF_EDP_TPS4_PERIOD; period->length++) {
        period->symbols[period->length] = (uint16_t)pf_key_byte(key_state);
        key_state = pf_key_next(key_state);
    }
}

void pf_edp_periods_init(struct pf_edp_periods *periods, bool is_coded) {
    static const uint16_t tps1[] = {PF_EDP_D10_2};
    static const uint16_t tps1_inverted[] = {D21_5};
    static const uint16_t tps2[] = {PF_EDP_TPS2_SYMBOLS};
    static const uint16_t tps3[] = {PF_EDP_TPS3_SYMBOLS};

    set_period(&periods->of[PF_PERIOD_TPS1], PF_FOUND_TPS1, tps1, PF_COUNT(tps1));
    set_period(&periods->of[PF_PERIOD_TPS2], PF_FOUND_TPS2, tps2, PF_COUNT(tps2));
    set_period(&periods->of[PF_PERIOD_TPS3], PF_FOUND_TPS3, tps3, PF_COUNT(tps3));
    set_tps4(&periods->of[PF_PERIOD_TPS4], PF_EDP_SEED);
    set_tps4(&periods->of[PF_PERIOD_TPS4_ASSR], PF_EDP_SEED_ASSR);

    if (is_coded) {
        set_period(&periods->of[PF_PERIOD_TPS1_INVERTED], PF_FOUND_TPS1, tps1_inverted, 1);
    } else {
        set_tps4(&periods->of[PF_PERIOD_TPS4_FRAMED], PF_KEY_NOT_SCRAMBLED);
    }
}

bool pf_edp_period_fits(const struct pf_edp_period *period, struct pf_edp_held_lane lane, size_t at,
                        size_t phase, size_t fewest) {
    const size_t first = (size_t)pf_rest(phase, at);
    const size_t end = pf_min(pf_min(period->length, WINDOW), lane.count - at + phase);
    if (end < first + fewest) {
        return false;
    }

    /* TPS4 from its last K28.0 on is an SR and dummies, so a cut period must be exact. */
    const size_t allowed = first == 0 && end >= SYMBOLS_TO_ALLOW_AN_ERROR ? 1 : 0;
    size_t wrong = 0;
    for (size_t i = first; i < end && wrong <= allowed; i++) {
        wrong += lane.symbols[at + i - phase] != period->symbols[i];
    }
    return wrong <= allowed;
}

const struct pf_edp_period *pf_edp_period_at(const struct pf_edp_periods *periods,
                                             struct pf_edp_held_lane lane, size_t at) {
    for (size_t kind = PF_PERIOD_TPS2; kind < PF_PERIOD_KINDS; kind++) {
        if (pf_edp_period_fits(&periods->of[kind], lane, at, 0, SYMBOLS_TO_TELL_A_PERIOD)) {
            return &periods->of[kind];
        }
    }
    return NULL;
}

const struct pf_edp_period *pf_edp_tps1_at(const struct pf_edp_periods *periods,
                                           struct pf_edp_held_lane lane, size_t at,
                                           bool ends_period) {
    const uint16_t symbol = lane.symbols[at];
    const size_t run = ends_period ? SYMBOLS_TO_TELL_A_PERIOD : TPS1_RUN;
    const struct pf_edp_period *period =
        &periods->of[symbol == D21_5 ? PF_PERIOD_TPS1_INVERTED : PF_PERIOD_TPS1];
    if (period->length == 0 || symbol != period->symbols[0] || at + run > lane.count) {
        return NULL;
    }

    size_t wrong = 0;
    for (size_t i = 0; i < run; i++) {
        wrong += lane.symbols[at + i] != symbol;
    }
    const size_t allowed = run >= SYMBOLS_TO_ALLOW_AN_ERROR ? 1 : 0;
    return wrong <= allowed ? period : NULL;
}

/* Whether the period is right up to `at`, and at least as far as its second control symbol. */
static bool fits_so_far(const struct pf_edp_period *period, struct pf_edp_held_lane lane, size_t at,
                        size_t phase) {
    if (at + 1 < lane.count && lane.symbols[at + 1] == PF_EDP_BF) {
        return false;
    }

    const size_t second_control = period->symbols[1] >= PF_EDP_K ? 1 : 2;
    lane.count = pf_min(lane.count, at + 1 + (size_t)pf_rest(second_control, phase));
    return pf_edp_period_fits(period, lane, at, phase, 1);
}

bool pf_edp_is_in_period(const struct pf_edp_periods *periods, struct pf_edp_held_lane lane,
                         size_t at, bool is_under_way, size_t *phase) {
    for (size_t kind = PF_PERIOD_TPS2; kind < PF_PERIOD_KINDS; kind++) {
        const struct pf_edp_period *period = &periods->of[kind];
        for (*phase = 0; *phase <= LAST_CONTROL_PHASE && *phase < period->length; ++*phase) {
            if (period->symbols[*phase] != lane.symbols[at]) {
                continue;
            }
            if (pf_edp_period_fits(period, lane, at, *phase, SYMBOLS_TO_TELL_A_PERIOD) ||
                (is_under_way && fits_so_far(period, lane, at, *phase))) {
                return true;
            }
        }
    }
    return false;
}

#endif
