#include "capture/serial/bit_time.h"

#include "capture/serial/grid.h"
#include "capture/serial/turns.h"

/* Pulses are counted by their length, in parts of the shortest. */
#define BINS_PER_SHORTEST 32
#define BIN_COUNT ((size_t)24 * BINS_PER_SHORTEST)

#define LONGEST_RUN 10 /* in bits; longer ones ask for too exact a bit time */
#define LEAST_PULSES 3 /* of one length, for it to count */

/* The shortest pulse of a dark LVDS picture may have three bits. */
#define MOST_BITS_IN_SHORTEST 3.3
#define MOST_DISTORTION 0.3 /* in bits, by which high pulses are longer or shorter than whole */
#define SCAN_STEP 1.004
#define MOST_PARTS 5
#define LEAST_SCORE 0.15
#define NEAR_BEST 0.8
#define REFINEMENTS 3

struct bin {
    double count, sum;
};

struct histogram {
    struct bin bins[2][BIN_COUNT]; /* low pulses, high pulses */
};

double shortest_pulse(const struct trace *traces, const struct wiring *wiring) {
    double shortest = 0;
    for (size_t lane = 0; lane < wiring->lane_count; lane++) {
        const double pulse = traces[wiring->lanes[lane]].short_pulse;
        if (pulse > 0 && (shortest == 0 || pulse < shortest)) {
            shortest = pulse;
        }
    }
    return shortest;
}

static void count_pulses(const struct trace *trace, double shortest, struct histogram *histogram) {
    for (size_t i = 0; i + 1 < kept_edges(trace); i++) {
        const double length = pulse_at(trace, i);
        const double place = length / shortest * BINS_PER_SHORTEST;
        if (place < (double)BIN_COUNT) {
            struct bin *bin = &histogram->bins[edge_at(trace, i).level][(size_t)place];
            bin->count++;
            bin->sum += length;
        }
    }
}

struct fit {
    double score;      /* 1 if every pulse is a whole number of bits, and about 0 by chance */
    double distortion; /* in bits, of high pulses */
};

/* Each run length has one vote, or a blanking word that fits a wrong bit time would decide. High
 * pulses may be too long by as much as low ones are too short. */
static struct fit fit_of(const struct histogram *histogram, double bit) {
    struct turns runs[LONGEST_RUN + 1] = {{0, 0, 0}};
    struct turns votes = {0, 0, 0};
    for (size_t level = 0; level < 2; level++) {
        for (size_t i = 0; i < BIN_COUNT; i++) {
            const struct bin *bin = &histogram->bins[level][i];
            const double bits = bin->count > 0 ? bin->sum / bin->count / bit : HUGE_VAL;
            if (bits < LONGEST_RUN) {
                add_weighted_turn(&runs[(size_t)(bits + BIT_ROUNDING)], level == 1 ? bits : -bits,
                                  bin->count);
            }
        }
    }

    for (size_t length = 1; length <= LONGEST_RUN; length++) {
        if (runs[length].weight >= LEAST_PULSES) {
            votes.x += runs[length].x / runs[length].weight;
            votes.y += runs[length].y / runs[length].weight;
            votes.weight++;
        }
    }

    /* Pulses of no bits at all speak against it. */
    const double distortion = mean_turn(votes);
    const double vanishing = runs[0].weight / (runs[0].weight + runs[1].weight + LEAST_PULSES);
    const double score = agreement_of(votes) * (1 - vanishing);
    return (struct fit){fabs(distortion) <= MOST_DISTORTION ? score : 0, distortion};
}

/* All the pulses' time over all their bits. */
static double refine(const struct histogram *histogram, double bit) {
    const double distortion = fit_of(histogram, bit).distortion;
    double time = 0;
    double bits = 0;
    for (size_t level = 0; level < 2; level++) {
        const double excess = level == 1 ? distortion : -distortion;
        for (size_t i = 0; i < BIN_COUNT; i++) {
            const struct bin *bin = &histogram->bins[level][i];
            const double run =
                bin->count > 0 ? floor(bin->sum / bin->count / bit - excess + BIT_ROUNDING) : 0;
            if (run >= 1 && run < LONGEST_RUN) {
                time += bin->sum;
                bits += (run + excess) * bin->count;
            }
        }
    }
    return bits > 0 ? time / bits : bit;
}

static double scan(const struct histogram *histogram, double longest, double shortest) {
    double best = 0;
    double best_score = LEAST_SCORE;
    for (int step = 0; longest / pow(SCAN_STEP, step) >= shortest; step++) {
        const double bit = longest / pow(SCAN_STEP, step);
        const double score = fit_of(histogram, bit).score;
        if (score > best_score) {
            best = bit;
            best_score = score;
        }
    }

    /* A half or a third of a bit fits whatever a bit fits. */
    for (int parts = MOST_PARTS; parts > 1 && best > 0; parts--) {
        if (parts * best <= longest &&
            fit_of(histogram, parts * best).score >= NEAR_BEST * best_score) {
            return parts * best;
        }
    }
    return best;
}

double estimate_bit_time(const struct wires *wires, const struct trace *traces,
                         const struct wiring *wiring) {
    const double shortest = shortest_pulse(traces, wiring);
    if (shortest == 0) {
        return 0;
    }

    struct histogram histogram = {{{{0, 0}}}};
    for (size_t lane = 0; lane < wiring->lane_count; lane++) {
        count_pulses(&traces[wiring->lanes[lane]], shortest, &histogram);
    }

    /* Below two samples per bit, every bit time has an alias above two that fits as well. */
    const double most_bits = wiring->family == FAMILY_EDP ? 1.5 : MOST_BITS_IN_SHORTEST;
    const double lower = fmax(shortest / most_bits, LEAST_SAMPLES_PER_BIT * wires->sample_units);
    const double upper = (shortest + wires->sample_units) / (1 - 2 * MOST_DISTORTION);
    double bit = scan(&histogram, upper, lower);
    for (int i = 0; i < REFINEMENTS && bit > 0; i++) {
        bit = refine(&histogram, bit);
    }
    return bit;
}
