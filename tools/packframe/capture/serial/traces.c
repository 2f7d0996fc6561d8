#include "capture/serial/traces.h"

#include "capture/columns/habits.h"
#include "capture/columns/name_hints.h"

#include <math.h>
#include <stdlib.h>

#define HASH_MULTIPLIER 0x9E3779B97F4A7C15U /* 2^64 over the golden ratio */
#define LEAST_CLOCK_EDGES 8U
#define LEAST_CODED_EDGES 32U

/* A lane of a flat colour is as steady as a clock until blanking comes, so a wire that has no
 * clock's name must be steady nearly all the time. */
#define LEAST_STEADY_TIME 0.995
#define LEAST_STEADY_PULSES 0.9
#define PULSE_TOLERANCE_BITS 0.75
#define PULSE_TOLERANCE_SAMPLES 1.1

/* A clock lane's duty cycle is 1/14 from a half. */
#define LEAST_CLOCK_SKEW 0.02
#define MOST_CLOCK_SKEW 0.15

#define LONGEST_CODED_RUN 5.5 /* in bits, with room for jitter */
#define MOST_CODED_SKEW 0.08
#define MOST_LONG_RUN_TIME 0.01

/* PRBS7's 127 bits have 64 ones, one run of six and one of seven. */
#define LONGEST_PRBS7_RUN 7.5
#define MOST_PRBS7_SKEW 0.03
#define MOST_PRBS7_LONG_RUN_TIME 0.12

struct tracer {
    struct trace *traces;
    uint32_t states;
};

static bool keep_edges(void *context, const struct wire_state *before,
                       const struct wire_state *after) {
    struct tracer *tracer = context;
    uint64_t moved = (before->levels ^ after->levels) | (before->unknown ^ after->unknown);
    const uint64_t edges = edges_between(before, after);

    while (moved != 0) {
        const unsigned wire = take_wire(&moved);
        struct trace *trace = &tracer->traces[wire];
        trace->level = (after->levels & wire_bit(wire)) != 0;
        if ((edges & wire_bit(wire)) != 0) {
            const uint64_t packed = after->time << 1 | trace->level;
            trace->edges[trace->edge_count++ % KEPT_EDGES] = packed;
            trace->hash = (trace->hash + packed) * HASH_MULTIPLIER;
        }
    }
    return ++tracer->states < MAX_SURVEY_STATES;
}

static int compare_lengths(const void *left, const void *right) {
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

/* The length that `share` of the stretches of `span` pulses fall short of. They start at every
 * edge, or at every other one from `first` if `stride` is 2. 0 if there is none. */
static double length_at_share(const struct trace *trace, size_t first, size_t stride, size_t span,
                              double share) {
    double lengths[KEPT_EDGES];
    size_t count = 0;
    for (size_t i = first; i + span < kept_edges(trace); i += stride) {
        lengths[count++] = (double)(edge_at(trace, i + span).time - edge_at(trace, i).time);
    }
    if (count == 0) {
        return 0;
    }

    qsort(lengths, count, sizeof *lengths, compare_lengths);
    return lengths[(size_t)(share * (double)count)];
}

/* The pulses that have their level's usual length. */
struct steadiness {
    double times[2], counts[2]; /* low, high */
    double time_share, pulse_share;
};

static struct steadiness steadiness_of(const struct trace *trace, double sample_units) {
    const size_t first_high = edge_at(trace, 0).level ? 0 : 1;
    const double usual[2] = {length_at_share(trace, 1 - first_high, 2, 1, 0.5),
                             length_at_share(trace, first_high, 2, 1, 0.5)};
    const double tolerance = fmax(PULSE_TOLERANCE_BITS * (usual[0] + usual[1]) / LVDS_WORD_BITS,
                                  PULSE_TOLERANCE_SAMPLES * sample_units);

    struct steadiness steady = {.time_share = 0};
    double all_time = 0;
    const size_t pulses = kept_edges(trace) - 1;
    for (size_t i = 0; i < pulses; i++) {
        const bool level = edge_at(trace, i).level;
        const double length = pulse_at(trace, i);

        /* The first pulse and the last may be a reset's. */
        const bool is_steady = fabs(length - usual[level]) <= tolerance;
        const bool is_at_an_end = i == 0 || i + 1 == pulses;
        all_time += is_steady || !is_at_an_end ? length : 0;
        if (is_steady) {
            steady.times[level] += length;
            steady.counts[level]++;
        }
    }

    steady.time_share = all_time > 0 ? (steady.times[0] + steady.times[1]) / all_time : 0;
    steady.pulse_share = (steady.counts[0] + steady.counts[1]) / (double)pulses;
    return steady;
}

static void try_as_clock(struct trace *trace, double sample_units, bool is_named) {
    const struct steadiness steady = steadiness_of(trace, sample_units);
    const bool is_steady = steady.time_share >= LEAST_STEADY_TIME ||
                           (is_named && steady.pulse_share >= LEAST_STEADY_PULSES);
    if (!is_steady || steady.counts[0] == 0 || steady.counts[1] == 0) {
        return;
    }

    const double high = steady.times[1] / steady.counts[1];
    trace->period = high + steady.times[0] / steady.counts[0];
    const double skew = high / trace->period - 0.5;
    if (fabs(skew) < LEAST_CLOCK_SKEW) {
        trace->kind = WIRE_SQUARE;
    } else if (fabs(skew) <= MOST_CLOCK_SKEW) {
        trace->kind = skew > 0 ? WIRE_CLOCK : WIRE_INVERTED_CLOCK;
    }
}

static bool looks_coded(const struct trace *trace, double sample_units) {
    const double bit = (trace->short_cycle + sample_units) / 2;
    const double longest = LONGEST_CODED_RUN * bit + sample_units;

    double times[2] = {0, 0};
    double long_run_time = 0;
    double longest_pulse = 0;
    for (size_t i = 1; i + 2 < kept_edges(trace); i++) {
        const double length = pulse_at(trace, i);
        times[edge_at(trace, i).level] += length;
        long_run_time += length > longest ? length : 0;
        longest_pulse = fmax(longest_pulse, length);
    }

    const double all_time = times[0] + times[1];
    const double skew = fabs(times[1] / all_time - 0.5);
    if (skew <= MOST_CODED_SKEW && long_run_time <= MOST_LONG_RUN_TIME * all_time) {
        return true;
    }
    return skew <= MOST_PRBS7_SKEW && long_run_time <= MOST_PRBS7_LONG_RUN_TIME * all_time &&
           longest_pulse <= LONGEST_PRBS7_RUN * bit + sample_units;
}

static void classify(struct trace *trace, double sample_units, const char *name) {
    /* A wire with one edge has left a reset, or is one. */
    if (trace->edge_count < 2) {
        trace->kind = WIRE_STILL;
        return;
    }

    trace->kind = WIRE_DATA;
    trace->short_cycle = length_at_share(trace, 0, 1, 2, 0.1);
    trace->short_pulse = length_at_share(trace, 0, 1, 1, 0.02);
    if (trace->edge_count >= LEAST_CLOCK_EDGES) {
        try_as_clock(trace, sample_units, role_of_name(name) == ROLE_CLOCK);
    }
    if (trace->kind == WIRE_DATA && trace->edge_count >= LEAST_CODED_EDGES &&
        looks_coded(trace, sample_units)) {
        trace->kind = WIRE_CODED;
    }
}

struct trace *trace_wires(const struct wires *wires) {
    struct tracer tracer = {.traces = calloc(wires->count + 1, sizeof *tracer.traces)};
    if (tracer.traces == NULL) {
        failure("out of memory");
        return NULL;
    }

    const uint64_t all = wires->count < MAX_WIRES ? wire_bit(wires->count) - 1 : UINT64_MAX;
    if (!visit_states(wires, all, keep_edges, &tracer)) {
        free(tracer.traces);
        return NULL;
    }

    for (size_t wire = 0; wire < wires->count; wire++) {
        classify(&tracer.traces[wire], wires->sample_units, name_of_wire(wires, wire));
    }
    return tracer.traces;
}
