#include "capture/columns/grouping.h"

#include "capture/columns/cells.h"

/* Signals that are in no group yet. A taken one becomes NULL. */
struct stock {
    const struct signal *items[MAX_SURVEYED_SIGNALS];
    size_t count;
};

static bool is_counter(const struct signal *signal) {
    return signal->role == ROLE_COUNTER || counts_steadily(&signal->habits);
}

static bool acts_as_counter_or_clock(const struct signal *signal) {
    return counts_steadily(&signal->habits) || clock_slip_of(&signal->habits).seen;
}

/* Such as DE or a reset, in text that gives no widths. */
static bool is_busy_flag(const struct signal *signal) {
    const bool is_named_bit = signal->name != NULL && bits_in_use(signal->used) == 1;
    const bool is_narrow = signal->bits < LVDS_WORD_BITS || (signal->bits_unsure && is_named_bit);
    return is_narrow && signal->habits.changes > 0;
}

static bool is_narrow(const struct signal *signal) {
    return signal->bits < LVDS_WORD_BITS;
}

/* Whether it may be a lane among others that it shares no name with. Few signals but lanes have
 * seven bits, and what a test bench prints is usually lanes alone. */
static bool joins_strangers(const struct signal *signal) {
    return signal->name == NULL || signal->bits_unsure || signal->bits == LVDS_WORD_BITS;
}

static struct group without(const struct group *group, bool (*test)(const struct signal *)) {
    struct group rest = {.overflowed = group->overflowed};
    for (size_t i = 0; i < group->count; i++) {
        if (!test(group->members[i])) {
            group_add(&rest, group->members[i]);
        }
    }
    return rest;
}

static void add_candidate(struct candidates *candidates, const struct candidate *candidate) {
    if (without(&candidate->group, acts_as_counter_or_clock).count > 0) {
        candidates->items[candidates->count++] = *candidate;
    }
}

static bool are_kin(const struct signal *a, const struct signal *b) {
    return b != NULL && have_one_width(a, b) && are_one_family(a->name, b->name);
}

static void take_families(struct stock *stock, const struct clues *clues,
                          struct candidates *candidates) {
    for (size_t first = 0; first < stock->count; first++) {
        const struct signal *head = stock->items[first];
        struct candidate family = {.is_family = true};
        for (size_t i = 0; head != NULL && i < stock->count; i++) {
            if (are_kin(head, stock->items[i])) {
                group_add(&family.group, stock->items[i]);
            }
        }

        /* r0 g0 b0 r1 g1 b1 are three families, and only together a link. */
        if (family.group.count < 2 ||
            (joins_strangers(head) && !makes_a_link(&family.group, clues))) {
            continue;
        }

        sort_by_numbers(&family.group);
        add_candidate(candidates, &family);
        for (size_t i = 0; i < stock->count; i++) {
            if (are_kin(head, stock->items[i])) {
                stock->items[i] = NULL;
            }
        }
    }
}

/* A test bench may send a counter as its picture, so that a lane counts. */
static bool is_counting_word(const struct signal *signal) {
    return counts_steadily(&signal->habits) && fits_lvds_words(&signal->habits) &&
           signal->role != ROLE_COUNTER;
}

static bool is_no_lane(const struct signal *signal) {
    return is_busy_flag(signal) || (is_counter(signal) && !is_counting_word(signal));
}

static void trim_strangers(struct candidate *candidate, const struct clues *clues) {
    struct group *group = &candidate->group;
    const struct group no_counters = without(group, is_counting_word);
    const bool needs_counters = makes_a_link(group, clues) && !makes_a_link(&no_counters, clues);
    if (!needs_counters) {
        candidate->lost_a_word = no_counters.count < group->count;
        *group = no_counters;
    }

    /* A lane that is tied off may be printed as one digit. */
    if (!makes_a_link(group, clues) || word_shape_of(group, clues).kind != WORDS_LVDS) {
        *group = without(group, is_narrow);
    }
}

static void take_strangers(struct stock *stock, const struct clues *clues,
                           struct candidates *candidates) {
    for (size_t i = 0; i < stock->count; i++) {
        const struct signal *signal = stock->items[i];
        if (signal != NULL && (signal->role == ROLE_CLOCK || is_no_lane(signal))) {
            stock->items[i] = NULL;
        }
    }

    for (size_t first = 0; first < stock->count; first++) {
        const struct signal *head = stock->items[first];
        if (head == NULL) {
            continue;
        }

        struct candidate strangers = {.group = {.members = {head}, .count = 1}};
        for (size_t i = first + 1; joins_strangers(head) && i < stock->count; i++) {
            if (stock->items[i] != NULL && have_one_width(head, stock->items[i])) {
                group_add(&strangers.group, stock->items[i]);
                stock->items[i] = NULL;
            }
        }

        trim_strangers(&strangers, clues);
        add_candidate(candidates, &strangers);
    }
}

void find_candidates(const struct signals *signals, const struct clues *clues,
                     struct candidates *candidates) {
    struct stock stock = {.count = 0};
    for (size_t i = 0; i < signals->count && stock.count < MAX_SURVEYED_SIGNALS; i++) {
        const struct signal *signal = &signals->items[i];
        if (signal->role != ROLE_K_FLAGS && (signal->bits_unsure || !is_narrow(signal))) {
            stock.items[stock.count++] = signal;
        }
    }

    candidates->count = 0;
    take_families(&stock, clues, candidates);
    take_strangers(&stock, clues, candidates);
}
