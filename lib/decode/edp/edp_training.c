#include "edp_training.h"

#include "../../core/numbers.h"
#include "edp_line.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define RIGHT_SYMBOLS_TO_GO_ON 4U
#define WRONG_SYMBOLS_TO_LOSE_PATTERN 8U

/* With this much training on one lane, skew cannot explain that another has none. */
#define SYMBOLS_TO_EXPECT_ON_ALL_LANES 64U

/* Two D30.3 fewer. The length that we send rests on one source, so this one is only noted. */
#define SHORTER_TPS3_PERIOD 32U

void pf_edp_training_init(struct pf_edp_training *training, struct pf_edp_symbols *symbols) {
    training->symbols = symbols;
    pf_edp_periods_init(&training->periods,
                        symbols->receiver->config.edp_stage == PF_EDP_STAGE_10B);
}

void pf_edp_training_resume(struct pf_edp_training *training, size_t lane, uint64_t offset) {
    training->followers[lane] = (struct pf_edp_follower){.offset = offset, .follows_line = true};
}

void pf_edp_training_skip(struct pf_edp_training *training, size_t lane, uint64_t offset) {
    training->followers[lane] = (struct pf_edp_follower){.offset = offset};
}

static void add_wrong(struct pf_edp_wrong_symbols *to, uint64_t count, uint64_t first_offset) {
    if (to->count == 0) {
        to->first_offset = first_offset;
    }
    to->count += count;
}

static void settle_doubt(struct pf_edp_follower *follower) {
    add_wrong(&follower->wrong, follower->doubtful.count, follower->doubtful.first_offset);
    follower->doubtful.count = 0;
}

/* D10.2 has one code for both disparities, so a restart shows in the first control symbol. */
static void allow_restart(struct pf_edp_training *training, size_t lane) {
    struct pf_edp_follower *follower = &training->followers[lane];
    if (follower->follows_line && !follower->has_restarted) {
        pf_edp_excuse_restart(training->symbols, lane, follower->offset);
    }
    follower->has_restarted = true;
}

static void take_early_period(struct pf_edp_training *training, size_t lane) {
    struct pf_edp_follower *follower = &training->followers[lane];
    if (follower->period->found_flag != PF_FOUND_TPS3 || follower->phase != SHORTER_TPS3_PERIOD) {
        add_wrong(&follower->wrong, 1, follower->offset);
        return;
    }

    if (!follower->noted_length) {
        pf_note(training->symbols->receiver, PF_RULE_PATTERN, follower->offset, (int32_t)lane,
                "symbols in a period of TPS3", SHORTER_TPS3_PERIOD, PF_EDP_TPS3_PERIOD);
    }
    follower->noted_length = true;
}

static void begin_period(struct pf_edp_training *training, size_t lane,
                         const struct pf_edp_period *period) {
    struct pf_edp_follower *follower = &training->followers[lane];
    settle_doubt(follower);
    if (period == follower->period && follower->phase != 0) {
        take_early_period(training, lane);
    }
    if (period->found_flag != PF_FOUND_TPS1) {
        allow_restart(training, lane);
    }

    follower->period = period;
    follower->phase = 0;
    follower->found_flags |= period->found_flag;
}

/* The period that begins at `at`, if that is in question; else NULL. */
static const struct pf_edp_period *new_period(const struct pf_edp_training *training,
                                              const struct pf_edp_follower *follower,
                                              struct pf_edp_held_lane held, size_t at) {
    const struct pf_edp_period *period = follower->period;
    const uint16_t symbol = held.symbols[at];
    const bool is_due = period != NULL && symbol == period->symbols[follower->phase];
    if (is_due && symbol < PF_EDP_K) {
        return NULL;
    }
    if (is_due && pf_edp_period_fits(period, held, at, follower->phase, 1)) {
        return follower->phase == 0 ? period : NULL;
    }

    const struct pf_edp_period *opening = pf_edp_period_at(&training->periods, held, at);
    if (opening != NULL || follower->is_in_video) {
        return opening;
    }
    const bool ends_period = period != NULL && follower->phase == 0;
    return pf_edp_tps1_at(&training->periods, held, at, ends_period);
}

static void compare_symbol(struct pf_edp_follower *follower, uint16_t symbol) {
    const struct pf_edp_period *period = follower->period;
    const bool is_right = symbol == period->symbols[follower->phase];
    follower->phase = follower->phase + 1 < period->length ? follower->phase + 1 : 0;

    if (is_right) {
        follower->right_symbols++;
        if (++follower->right_run == RIGHT_SYMBOLS_TO_GO_ON) {
            settle_doubt(follower);
        }
        return;
    }

    follower->right_run = 0;
    add_wrong(&follower->doubtful, 1, follower->offset);
    if (follower->doubtful.count >= WRONG_SYMBOLS_TO_LOSE_PATTERN) {
        follower->period = NULL;
    }
}

static bool has_only_tps1(const struct pf_edp_follower *follower) {
    return (follower->found_flags & ~PF_FOUND_TPS1) == 0;
}

/* Grey pixels that are not scrambled look like TPS1, until a symbol comes that only lines have. */
static bool shows_video(const struct pf_edp_follower *follower, uint16_t symbol) {
    const bool is_of_line = symbol == PF_EDP_BE || pf_edp_is_fill_mark(symbol);
    return is_of_line && !follower->follows_line && has_only_tps1(follower);
}

void pf_edp_follow_training(struct pf_edp_training *training, size_t lane,
                            struct pf_edp_held_lane held, uint64_t held_offset, size_t end) {
    struct pf_edp_follower *follower = &training->followers[lane];
    if (follower->offset < held_offset) {
        follower->offset = held_offset;
    }

    for (; follower->offset < held_offset + pf_min(end, held.count); follower->offset++) {
        const size_t at = (size_t)(follower->offset - held_offset);
        if (shows_video(follower, held.symbols[at])) {
            *follower = (struct pf_edp_follower){.offset = follower->offset, .is_in_video = true};
            continue;
        }

        const struct pf_edp_period *period = new_period(training, follower, held, at);
        if (period != NULL) {
            begin_period(training, lane, period);
        }
        if (follower->period != NULL) {
            compare_symbol(follower, held.symbols[at]);
        }
    }
}

/* A capture's first symbols may be D10.2 as pixels, but then a plain BS is likely to end them. */
static bool was_training(const struct pf_edp_follower *follower, enum pf_edp_training_end end) {
    if (!has_only_tps1(follower) || follower->follows_line) {
        return true;
    }
    return follower->period != NULL && end != PF_TRAINING_ENDS_IN_BS;
}

static void report_lane(struct pf_edp_training *training, size_t lane,
                        enum pf_edp_training_end end) {
    struct pf_edp_follower *follower = &training->followers[lane];
    allow_restart(training, lane);

    /* One wrong symbol inside the last period, or at its very end, is no start of other data. */
    const bool is_lone =
        follower->doubtful.count == 1 && (follower->right_run > 0 || follower->phase == 0);
    if (is_lone || end == PF_TRAINING_IS_CAPTURE) {
        settle_doubt(follower);
    }

    if (follower->wrong.count != 0) {
        pf_report(training->symbols->receiver, PF_RULE_PATTERN, follower->wrong.first_offset,
                  (int32_t)lane, "wrong symbols in the training", follower->wrong.count, 0);
    }
}

/* With no line to show the skew, the lanes' places in one period do. */
static void check_skew(const struct pf_edp_training *training, size_t lane) {
    const struct pf_receiver *receiver = training->symbols->receiver;
    const struct pf_edp_follower *first = &training->followers[0];
    const struct pf_edp_follower *own = &training->followers[lane];
    const bool has_settled = own->right_symbols >= SYMBOLS_TO_EXPECT_ON_ALL_LANES;
    if (own->period == NULL || own->period != first->period || !has_settled) {
        return;
    }

    const size_t length = own->period->length;
    const size_t lag = (first->phase + length - own->phase) % length;
    const bool may_be_framed = receiver->config.edp_stage != PF_EDP_STAGE_10B && lag == 0;
    if (lag != PF_EDP_SKEW * lane % length && !may_be_framed) {
        pf_report(receiver, PF_RULE_SKEW, own->offset - 1, (int32_t)lane,
                  "symbols behind lane 0 in the pattern", lag, PF_EDP_SKEW * lane);
    }
}

/* The patterns that lasted long enough on some lane for every lane to show them. */
static uint32_t expected_flags(const struct pf_edp_training *training, size_t lane_count) {
    uint32_t flags = 0;
    for (size_t lane = 0; lane < lane_count; lane++) {
        const struct pf_edp_follower *follower = &training->followers[lane];
        flags |=
            follower->right_symbols >= SYMBOLS_TO_EXPECT_ON_ALL_LANES ? follower->found_flags : 0;
    }
    return flags;
}

bool pf_edp_conclude_training(struct pf_edp_training *training, enum pf_edp_training_end end) {
    struct pf_receiver *receiver = training->symbols->receiver;
    const size_t lane_count = receiver->shape.lanes;
    training->is_under_way = false;

    bool any_trained = false;
    for (size_t lane = 0; lane < lane_count; lane++) {
        any_trained |= was_training(&training->followers[lane], end);
    }
    if (!any_trained) {
        return false;
    }

    const uint32_t expected = expected_flags(training, lane_count);
    for (size_t lane = 0; lane < lane_count; lane++) {
        const struct pf_edp_follower *follower = &training->followers[lane];
        receiver->facts.flags |= PF_FOUND_TRAINING | follower->found_flags;
        report_lane(training, lane, end);

        if (expected != 0 && (follower->found_flags & expected) == 0) {
            pf_report(receiver, PF_RULE_PATTERN, pf_rest(follower->offset, 1), (int32_t)lane,
                      "the lane lacks the training that another has", 0, 0);
        }
        if (end == PF_TRAINING_IS_CAPTURE) {
            check_skew(training, lane);
        }
    }
    return true;
}

#endif
