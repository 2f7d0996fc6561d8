#include "capture/columns/choice.h"

#include "capture/column_names.h"
#include "capture/columns/grouping.h"

#include <stdlib.h>

/* What speaks for a candidate. Activity only breaks a tie, since a dead link is a link too. */
enum merit {
    MERIT_ACTIVE = 1,
    MERIT_SEVERAL = 2,
    MERIT_DATA_NAME = 2,
    MERIT_FAMILY = 4,
    MERIT_LANE_NAME = 4,
    CLEAR_LEAD = 4
};

bool refuse_columns(const struct capture *capture, const struct table *table, const char *reason) {
    return failure("%s: %s; choose them with --columns, in lane order, from: %s", capture->name,
                   reason, list_columns(table->columns, table->column_count).text);
}

static struct phrase describe_no_link(const struct clues *clues) {
    if (is_regrouped(clues->form)) {
        return phrase_of("not the lanes of %s link in the words of %s",
                         clues->says_lvds || clues->says_edp ? "the stated" : "any",
                         describe_word_form(clues->form).text);
    }

    const char *const lvds = "LVDS has 3 or 4 of 7 bits per link";
    const char *const edp = "eDP has 1, 2 or 4 of one width, and its bytes need K flags";
    if (clues->says_lvds || clues->says_edp) {
        return phrase_of("not the stated link's lanes (%s)", clues->says_lvds ? lvds : edp);
    }
    return phrase_of("no link's lanes (%s; %s)", lvds, edp);
}

static unsigned merit_of(const struct candidate *candidate) {
    const struct group *group = &candidate->group;
    bool is_active = false;
    size_t lane_names = 0;
    size_t data_names = 0;
    for (size_t i = 0; i < group->count; i++) {
        is_active |= group->members[i]->habits.changes > 0;
        lane_names += group->members[i]->role == ROLE_LANE;
        data_names += group->members[i]->role == ROLE_DATA;
    }

    unsigned merit = is_active ? MERIT_ACTIVE : 0;
    if (group->members[0]->role == ROLE_COUNTER) {
        return merit;
    }
    if (candidate->is_family) {
        merit += MERIT_FAMILY;
    } else if (group->count > 1) {
        merit += MERIT_SEVERAL;
    }
    if (2 * lane_names > group->count) {
        merit += MERIT_LANE_NAME;
    } else if (2 * data_names > group->count) {
        merit += MERIT_DATA_NAME;
    }
    return merit;
}

/* A simulator lists a signal once in every scope that it passes through. */
static bool are_copies(const struct group *a, const struct group *b) {
    if (a->count != b->count) {
        return false;
    }

    for (size_t i = 0; i < a->count; i++) {
        const struct signal *one = a->members[i];
        const struct signal *other = b->members[i];
        if (one->bits != other->bits || one->habits.hash != other->habits.hash) {
            return false;
        }
    }
    return true;
}

/* Joins two groups that are the halves of one link, in the order of their names or the file's. */
static bool join_halves(const struct group *a, const struct group *b, const struct clues *clues,
                        struct group *both) {
    const struct signal *a_head = a->members[0];
    const struct signal *b_head = b->members[0];
    const bool in_order = are_two_links(a_head->name, b_head->name);
    const bool reversed = !in_order && are_two_links(b_head->name, a_head->name);
    const bool is_expected = a_head->bits_unsure || (clues->says_dual && !are_copies(a, b));
    if (a->count != b->count || a_head->bits != b_head->bits ||
        !(in_order || reversed || is_expected)) {
        return false;
    }

    *both = reversed ? *b : *a;
    const struct group *second = reversed ? a : b;
    for (size_t i = 0; i < second->count; i++) {
        group_add(both, second->members[i]);
    }
    return makes_a_link(both, clues);
}

struct contest {
    const struct candidate *best;
    const struct candidate *rival; /* the next best that is no copy of it; or NULL */
    const struct candidate *twin;  /* the first that ties with it, a copy or not; or NULL */
    size_t ties;                   /* with others that are no copies */
    unsigned misfit_merit;         /* of the best that makes no link */
};

static struct contest hold_contest(const struct candidates *candidates, const struct clues *clues) {
    struct contest contest = {.best = NULL};
    for (size_t i = 0; i < candidates->count; i++) {
        const struct candidate *candidate = &candidates->items[i];
        const unsigned merit = merit_of(candidate);
        if (!makes_a_link(&candidate->group, clues)) {
            contest.misfit_merit = merit > contest.misfit_merit ? merit : contest.misfit_merit;
        } else if (contest.best == NULL || merit > merit_of(contest.best)) {
            contest.best = candidate;
        }
    }

    for (size_t i = 0; contest.best != NULL && i < candidates->count; i++) {
        const struct candidate *other = &candidates->items[i];
        if (other == contest.best || !makes_a_link(&other->group, clues)) {
            continue;
        }

        const bool ties = merit_of(other) == merit_of(contest.best);
        if (ties && contest.twin == NULL) {
            contest.twin = other;
        }
        if (are_copies(&other->group, &contest.best->group)) {
            continue;
        }
        contest.ties += ties;
        if (contest.rival == NULL || merit_of(other) > merit_of(contest.rival)) {
            contest.rival = other;
        }
    }
    return contest;
}

/* lane0, lane1 and lane3 are probably not all that there is. */
static bool skips_a_number(const struct group *family) {
    for (size_t i = 1; i < family->count; i++) {
        const struct name_numbers before = numbers_in_name(family->members[i - 1]->name);
        const struct name_numbers after = numbers_in_name(family->members[i]->name);
        for (size_t place = 0; place + 1 < after.count; place++) {
            if (after.values[place] > before.values[place] + 1) {
                return true;
            }
        }
    }
    return false;
}

/* Whether a signal that was left out looks just like the lanes. */
static bool leaves_out_a_lookalike(const struct candidates *candidates,
                                   const struct candidate *best) {
    const struct signal *lane = best->group.members[0];
    for (size_t i = 0; i < candidates->count; i++) {
        const struct candidate *other = &candidates->items[i];
        if (other != best && other->group.members[0]->bits == lane->bits && !other->is_family &&
            (lane->bits_unsure || lane->role != ROLE_LANE)) {
            return true;
        }
    }
    return false;
}

static bool is_doubtful(const struct candidates *candidates, const struct contest *contest) {
    const struct candidate *best = contest->best;
    if (contest->rival != NULL && merit_of(best) < merit_of(contest->rival) + CLEAR_LEAD) {
        return true;
    }
    if (best->lost_a_word || leaves_out_a_lookalike(candidates, best)) {
        return true;
    }
    if (best->is_family) {
        return skips_a_number(&best->group);
    }

    /* A test bench prints lanes in their order, but an analyser lists probes in any. */
    const struct signal *head = best->group.members[0];
    return best->group.count > 1 && head->name != NULL && !head->bits_unsure;
}

static bool choose_candidate(const struct capture *capture, const struct table *table,
                             const struct candidates *candidates, const struct clues *clues,
                             struct choice *choice) {
    const struct contest contest = hold_contest(candidates, clues);
    const struct phrase no_link = phrase_of("its columns are %s", describe_no_link(clues).text);
    if (contest.best == NULL) {
        return refuse_columns(capture, table, no_link.text);
    }

    /* Many a signal has ten bits, so one alone must not win over something more like a link. */
    const struct group *best = &contest.best->group;
    const bool is_lone_word = best->count == 1 && word_shape_of(best, clues).words_per_signal == 1;
    if (is_lone_word && contest.misfit_merit > merit_of(contest.best)) {
        return refuse_columns(capture, table, no_link.text);
    }

    const struct candidate *half = contest.ties > 0 ? contest.rival : contest.twin;
    if (half != NULL && contest.ties <= 1 &&
        join_halves(best, &half->group, clues, &choice->lanes)) {
        choice->is_guess = true;
        return true;
    }
    if (contest.ties > 0) {
        const struct phrase one = label_of(table, best->members[0]->column);
        const struct phrase other = label_of(table, half->group.members[0]->column);
        return refuse_columns(
            capture, table,
            phrase_of("the lanes may start at %.60s or at %.60s", one.text, other.text).text);
    }

    choice->lanes = *best;
    choice->is_guess = is_doubtful(candidates, &contest);
    return true;
}

static bool choose_by_content(const struct capture *capture, const struct table *table,
                              const struct signals *signals, const struct clues *clues,
                              struct choice *choice) {
    struct candidates *candidates = malloc(sizeof *candidates);
    if (candidates == NULL) {
        return failure("out of memory");
    }

    find_candidates(signals, clues, candidates);
    const bool chosen = choose_candidate(capture, table, candidates, clues, choice);
    free(candidates);
    return chosen;
}

/* K flags may stand anywhere among the lanes. */
static bool choose_as_requested(const struct capture *capture, const struct signals *signals,
                                const struct clues *clues, struct choice *choice) {
    struct group all = {.count = 0};
    for (size_t i = 0; i < signals->count; i++) {
        const struct signal *signal = &signals->items[i];
        if (!signal->is_spare) {
            group_add(&all, signal);
        }
        if (!may_be_flags(signal)) {
            group_add(&choice->lanes, signal);
        }
    }

    if (word_shape_of(&choice->lanes, clues).kind != WORDS_BYTES) {
        choice->lanes = all;
    }

    bool has_one_width = true;
    for (size_t i = 1; i < choice->lanes.count; i++) {
        has_one_width &= have_one_width(choice->lanes.members[0], choice->lanes.members[i]);
    }
    if (!has_one_width || !makes_a_link(&choice->lanes, clues)) {
        return failure("%s: those of --columns are %s", capture->name,
                       describe_no_link(clues).text);
    }
    return true;
}

bool choose_lanes(const struct capture *capture, const struct table *table,
                  const struct signals *signals, struct choice *choice) {
    *choice = (struct choice){.is_guess = false};
    const struct clues clues = gather_clues(capture, signals);
    const bool chosen = signals->requested
                            ? choose_as_requested(capture, signals, &clues, choice)
                            : choose_by_content(capture, table, signals, &clues, choice);
    if (!chosen) {
        return false;
    }

    choice->shape = word_shape_of(&choice->lanes, &clues);
    choice->is_guess |= choice->shape.is_guess;
    return true;
}
