#include "capture/vcd/word_clock.h"

#include "capture/columns/cells.h"
#include "capture/columns/name_hints.h"
#include "capture/serial/turns.h"

#include <stdlib.h>

#define MAX_SURVEY_STEPS (1U << 20)
#define MAX_TRIAL_STEPS (1U << 22) /* past a vertical blanking interval, beside a serial clock */
#define ENOUGH_BUS_CHANGES 4096U
#define RESET_CHANGES 2U /* it may be asserted first */

#define PERIOD_TOLERANCE 0.125
#define SAME_RATE_TOLERANCE 0.01
#define LEAST_STEADY_SHARE 0.9
#define LEAST_AGREEMENT 0.8
#define STRAY_SHARE 50U /* one change in so many may be an exception */
#define LEAST_BUSY_CHANGES 64U

struct beat {
    size_t column;
    bool is_reset;
    uint64_t changes, last_change;
    uint64_t rises, last_rise, last_period;
    uint64_t steady_periods, steady_time;
};

static void observe_beat(struct beat *beat, const struct watch *wire, uint64_t time) {
    const bool is_known = (wire->before.unknown[0] | wire->after.unknown[0]) == 0;
    if (is_known && wire->before.value[0] != wire->after.value[0] &&
        beat->changes++ < RESET_CHANGES) {
        beat->last_change = time;
    }
    if (!rises(wire)) {
        return;
    }

    const uint64_t period = time - beat->last_rise;
    const double drift = fabs((double)period - (double)beat->last_period);
    if (beat->rises >= 2 && drift <= PERIOD_TOLERANCE * (double)period) {
        beat->steady_periods++;
        beat->steady_time += period;
    }
    beat->rises++;
    beat->last_rise = time;
    beat->last_period = period;
}

static void watch_wires(struct waveform *waveform, struct beat *beats) {
    const struct catalogue *catalogue = &waveform->catalogue;

    /* Backwards, so that of a net's names the first is kept, or the first that says clock. */
    for (size_t i = catalogue->variable_count; i-- > 0;) {
        const struct table_column *column = &catalogue->columns[i];
        if (column->bits != 1 || !holds_bits(column)) {
            continue;
        }

        const size_t watched = waveform->changes.watch_count;
        const size_t number = number_of_watch(&waveform->changes, watch_column(waveform, i));
        struct beat *beat = &beats[number];
        if (number == watched || role_of_name(column->name) == ROLE_CLOCK ||
            role_of_name(catalogue->columns[beat->column].name) != ROLE_CLOCK) {
            beat->column = i;
        }
        beat->is_reset |= is_named_as_reset(column->name);
    }
}

static void list_clocks(const struct waveform *waveform, const struct beat *beats, bool named,
                        struct clocks *clocks) {
    for (size_t i = waveform->changes.watch_count; i-- > 0 && clocks->count < MAX_CLOCKS;) {
        const struct beat *beat = &beats[i];
        const char *name = waveform->catalogue.columns[beat->column].name;
        if (beat->steady_periods == 0 || named != (role_of_name(name) == ROLE_CLOCK)) {
            continue;
        }

        if ((double)beat->steady_periods >= LEAST_STEADY_SHARE * (double)(beat->rises - 2)) {
            const double period = (double)beat->steady_time / (double)beat->steady_periods;
            clocks->items[clocks->count++] = (struct clock){beat->column, period, named};
        }
    }
}

bool find_clocks(struct waveform *waveform, struct clocks *clocks) {
    struct changes *changes = &waveform->changes;
    if (!restart_changes(changes)) {
        return false;
    }
    struct beat *beats = calloc(MAX_WATCHES, sizeof *beats);
    if (beats == NULL) {
        return failure("out of memory");
    }

    watch_wires(waveform, beats);
    for (uint32_t step = 0; step < MAX_SURVEY_STEPS && next_step(changes); step++) {
        for (size_t i = 0; i < changes->written_count; i++) {
            const struct watch *wire = changes->written[i];
            observe_beat(&beats[number_of_watch(changes, wire)], wire, changes->time);
        }
    }

    *clocks = (struct clocks){.count = 0};
    list_clocks(waveform, beats, true, clocks);
    list_clocks(waveform, beats, false, clocks);
    for (size_t i = 0; i < changes->watch_count; i++) {
        if (beats[i].is_reset && beats[i].last_change > clocks->reset_end) {
            clocks->has_reset = true;
            clocks->reset_end = beats[i].last_change;
        }
    }

    free(beats);
    return !changes_failed(changes);
}

/* How the buses' changes fall among one clock's periods. */
struct fit {
    const struct clock *clock;
    const struct watch *wire;
    uint64_t rises, last_rise;
    uint64_t rises_at_change; /* the latest */
    uint64_t changes;
    uint64_t repeats;    /* changes of a bus that has changed in this period already */
    uint64_t least_gap;  /* in periods, from one change to the next */
    uint64_t least_gaps; /* how often that was seen */
    uint64_t other_gaps; /* those that are no multiple of it */
    struct turns phases;
};

struct trial {
    struct fit fits[MAX_CLOCKS];
    size_t count;
    size_t bus_watches;                 /* the first watches */
    uint64_t last_changes[MAX_WATCHES]; /* each bus's time plus 1, or 0 */
};

static void observe_gap(struct fit *fit, uint64_t gap) {
    if (fit->least_gap == 0 || gap < fit->least_gap) {
        fit->other_gaps += fit->least_gap % gap != 0 ? fit->least_gaps : 0;
        fit->least_gap = gap;
        fit->least_gaps = 0;
    }
    fit->least_gaps += gap == fit->least_gap;
    fit->other_gaps += gap % fit->least_gap != 0;
}

/* `previous` is the latest earlier change of any bus that changes now, as in last_changes. */
static void observe_change(struct fit *fit, uint64_t time, uint64_t previous) {
    if (fit->rises == 0) {
        return;
    }

    if (fit->changes > 0 && fit->rises > fit->rises_at_change) {
        observe_gap(fit, fit->rises - fit->rises_at_change);
    }
    fit->changes++;
    fit->repeats += previous > fit->last_rise;
    fit->rises_at_change = fit->rises;
    if (fit->clock->period > 0) {
        add_turn(&fit->phases, (double)(time - fit->last_rise) / fit->clock->period);
    }
}

static bool changes_value(const struct watch *bus) {
    return !any_bit(bus->before.unknown) && !any_bit(bus->after.unknown) &&
           memcmp(bus->before.value, bus->after.value, sizeof bus->after.value) != 0;
}

/* Returns whether a bus changed. */
static bool observe_step(struct trial *trial, const struct changes *changes) {
    bool any_changed = false;
    uint64_t previous = 0;
    for (size_t i = 0; i < changes->written_count; i++) {
        const size_t number = number_of_watch(changes, changes->written[i]);
        if (number < trial->bus_watches && changes_value(changes->written[i])) {
            uint64_t *last = &trial->last_changes[number];
            any_changed = true;
            previous = *last > previous ? *last : previous;
            *last = changes->time + 1;
        }
    }

    for (size_t i = 0; i < trial->count; i++) {
        struct fit *fit = &trial->fits[i];
        if (rises(fit->wire)) {
            fit->rises++;
            fit->last_rise = changes->time;
        }
        if (any_changed) {
            observe_change(fit, changes->time, previous);
        }
    }
    return any_changed;
}

static bool is_in_step(const struct fit *fit) {
    if (fit->changes == 0) {
        return true;
    }
    return fit->repeats <= 1 + fit->changes / STRAY_SHARE &&
           (fit->clock->period == 0 || agreement_of(fit->phases) >= LEAST_AGREEMENT);
}

/* Words that change in consecutive periods can have no slower clock. */
static bool is_proven(const struct fit *fit) {
    return is_in_step(fit) && fit->least_gap == 1 && fit->repeats == 0 &&
           fit->least_gaps > 1 + fit->changes / STRAY_SHARE;
}

static bool has_ratio(const struct fit *slow, const struct fit *fast, double ratio) {
    return fabs(slow->clock->period / fast->clock->period / ratio - 1) <= SAME_RATE_TOLERANCE;
}

/* A serializer's clock has an edge, or a rising edge, for each of a word's 7 or 10 bits. */
static bool is_serial_clock_of(const struct fit *word, const struct fit *fast) {
    return has_ratio(word, fast, 7) || has_ratio(word, fast, 3.5) || has_ratio(word, fast, 10) ||
           has_ratio(word, fast, 5);
}

/* From a rising edge to the changes, in periods; a little less than 0 counts as 0. */
static double delay_of(const struct fit *fit) {
    const double delay = mean_turn(fit->phases) + SAME_RATE_TOLERANCE;
    return delay - floor(delay);
}

/* A line's sync or a counter's bit is steady too, so a wire with no clock's name needs proof. */
static unsigned rank_of(const struct fit *fit) {
    if (!is_in_step(fit)) {
        return fit->clock->is_named ? 1 : 0;
    }
    return fit->clock->is_named || is_proven(fit) ? 3 : 2;
}

static bool is_better(const struct fit *fit, const struct fit *best) {
    if (rank_of(fit) != rank_of(best)) {
        return rank_of(fit) > rank_of(best);
    }
    if (!has_ratio(fit, best, 1)) {
        return fit->clock->period > best->clock->period;
    }
    if (fit->clock->is_named != best->clock->is_named) {
        return fit->clock->is_named;
    }
    return delay_of(fit) + SAME_RATE_TOLERANCE < delay_of(best);
}

static struct word_clock judge(const struct trial *trial) {
    const struct fit *best = &trial->fits[0];
    for (size_t i = 1; i < trial->count; i++) {
        if (is_better(&trial->fits[i], best)) {
            best = &trial->fits[i];
        }
    }

    struct word_clock choice = {.clock = best->clock, .is_in_step = is_in_step(best), .stride = 1};
    for (size_t i = 0; i < trial->count && !is_proven(best); i++) {
        const struct fit *other = &trial->fits[i];
        if (other != best && rank_of(other) == rank_of(best) && !has_ratio(best, other, 1) &&
            !is_serial_clock_of(best, other)) {
            choice.rival = other->clock;
        }
    }

    const bool is_busy =
        best->least_gaps >= LEAST_BUSY_CHANGES && 2 * best->least_gaps > best->changes;
    if (is_busy && best->other_gaps <= 1) {
        choice.stride = best->least_gap;
    }
    return choice;
}

bool choose_word_clock(struct waveform *waveform, const struct clocks *clocks, const size_t *buses,
                       size_t bus_count, struct word_clock *choice) {
    struct changes *changes = &waveform->changes;
    *choice = (struct word_clock){.clock = NULL};
    if (clocks->count == 0) {
        return true;
    }
    if (!restart_changes(changes)) {
        return false;
    }

    struct trial trial = {.count = clocks->count};
    for (size_t i = 0; i < bus_count; i++) {
        watch_column(waveform, buses[i]);
    }
    trial.bus_watches = changes->watch_count;
    for (size_t i = 0; i < clocks->count; i++) {
        trial.fits[i].clock = &clocks->items[i];
        trial.fits[i].wire = watch_column(waveform, clocks->items[i].column);
    }

    uint32_t bus_changes = 0;
    for (uint32_t step = 0; step < MAX_TRIAL_STEPS && bus_changes < ENOUGH_BUS_CHANGES; step++) {
        if (!next_step(changes)) {
            break;
        }
        bus_changes += observe_step(&trial, changes);
    }

    *choice = judge(&trial);
    return !changes_failed(changes);
}
