#include "capture/serial/serial_capture.h"

#include "capture/alignment.h"
#include "capture/columns/habits.h"
#include "capture/headerless.h"
#include "capture/serial/bit_time.h"
#include "capture/serial/serial_report.h"
#include "capture/serial/timebase.h"
#include "capture/spool.h"
#include "io/scratch.h"

#include <stdlib.h>

#define EXACT_TOLERANCE 1e-6
#define MOST_SURE_SKEW 0.4 /* in bits; half a bit late looks the same as half a bit early */

/* With a wrong bit time, pulses vanish and a fifth of the edges are strays. */
#define LOST_PULSE_SHARE 200U
#define STRAY_EDGE_SHARE 8U

struct reading {
    struct capture *capture;
    const struct wires *wires;
    const struct trace *traces;
    struct wiring wiring;
    struct lock lock;
    struct recovery recovery;
};

static bool refuse_sample_rate(const struct reading *reading, double bit_time) {
    const struct wires *wires = reading->wires;
    const char *name = reading->capture->name;
    if (wires->sample_units == 0) {
        return failure("%s has %.2f units of time per bit, and needs exactly 1, or 2 or more; use "
                       "a finer $timescale",
                       name, bit_time);
    }

    const double samples = bit_time / wires->sample_units;
    if (wires->unit_seconds == 0) {
        return failure("%s has %.2f samples per bit, and needs 2 or more; sample faster", name,
                       samples);
    }
    const double mbps = 1e-6 / (bit_time * wires->unit_seconds);
    return failure("%s has %.2f samples per bit (%.1f Mb/s at %.1f MHz), and needs 2 or more; "
                   "sample at %.0f MHz or faster",
                   name, samples, mbps, mbps * samples, ceil(2 * mbps));
}

static bool refuse_unsteady_bits(const struct reading *reading) {
    const struct wires *wires = reading->wires;
    const double shortest = shortest_pulse(reading->traces, &reading->wiring);
    if (wires->sample_units == 0 || shortest == 0) {
        return refuse_wires(reading->capture, wires, "its edges keep to no steady bit time");
    }

    const unsigned long long samples = (unsigned long long)(shortest / wires->sample_units + 0.5);
    return failure("%s: its edges keep to no steady bit time, and its shortest pulses have %llu "
                   "sample%s; it needs 2 or more samples per bit, and more with jitter",
                   reading->capture->name, samples, plural_s(samples));
}

/* A simulator's times are exact, so there one unit per bit is enough. */
static bool has_enough_samples(const struct wires *wires, double bit_time) {
    if (wires->sample_units > 0) {
        return bit_time >= LEAST_SAMPLES_PER_BIT * wires->sample_units;
    }
    return bit_time >= LEAST_SAMPLES_PER_BIT || fabs(bit_time - 1) < EXACT_TOLERANCE;
}

static bool find_bits(struct reading *reading) {
    const struct wiring *wiring = &reading->wiring;
    const double bit_time = wiring->clock_count > 0
                                ? reading->traces[wiring->clocks[0]].period / LVDS_WORD_BITS
                                : estimate_bit_time(reading->wires, reading->traces, wiring);
    if (bit_time == 0) {
        return refuse_unsteady_bits(reading);
    }
    if (!has_enough_samples(reading->wires, bit_time)) {
        return wiring->clock_count > 0 ? refuse_sample_rate(reading, bit_time)
                                       : refuse_unsteady_bits(reading);
    }

    if (!lock_to_edges(reading->wires, reading->traces, wiring, bit_time, &reading->lock)) {
        return false;
    }
    if (!reading->lock.is_locked) {
        return refuse_unsteady_bits(reading);
    }
    return true;
}

static bool settle_serial_link(struct reading *reading) {
    struct capture *capture = reading->capture;
    const struct wiring *wiring = &reading->wiring;
    const struct edp_request *edp = &capture->request.edp;
    if (edp->has_stage && edp->stage != PF_EDP_STAGE_10B) {
        return usage_failure("%s holds serial bits, so its --stage is 10b", capture->name);
    }

    if (capture->request.words.bits > 1) {
        capture_found(capture,
                      "it holds serial bits, which are the same whatever --word-bits says");
    }

    const struct row_layout row = {
        .words = (unsigned)wiring->lane_count,
        .word_bits = wiring->family == FAMILY_LVDS ? LVDS_WORD_BITS : CODE_BITS,
        .is_one_lane = true,
    };
    if (!settle_link(capture, row)) {
        return false;
    }
    capture->config.edp_stage = PF_EDP_STAGE_10B;

    for (size_t link = 0; link < links_of_wiring(wiring) && wiring->clock_count > 0; link++) {
        const size_t clock = link < wiring->clock_count ? link : 0;
        capture->clock_slip[link] =
            (struct clock_slip){.seen = true, .inverted = reading->lock.clock_is_inverted[clock]};
    }
    return true;
}

static bool spool_words(struct reading *reading) {
    struct capture *capture = reading->capture;
    const struct recovery *recovery = &reading->recovery;
    FILE *spool = scratch_open();
    if (spool == NULL) {
        return false;
    }
    if (!recover_words(capture, reading->wires, &reading->wiring, &reading->lock, spool,
                       &reading->recovery)) {
        fclose(spool);
        return false;
    }
    if (!adopt_spool(capture, spool)) {
        return false;
    }

    const bool loses_pulses = reading->wires->sample_units > 0 &&
                              recovery->lost_pulses > 1 + recovery->edges / LOST_PULSE_SHARE;
    if (reading->wiring.clock_count == 0 &&
        (loses_pulses || recovery->stray_edges > recovery->edges / STRAY_EDGE_SHARE)) {
        return refuse_unsteady_bits(reading);
    }
    if (capture->size == 0) {
        return failure("%s holds no whole word", capture->name);
    }
    return true;
}

/* A lane that is whole bits off its clock lane is a fault to report, and stays as it is. */
static bool align_words(struct reading *reading) {
    const struct wiring *wiring = &reading->wiring;
    if (wiring->clock_count == 0) {
        return align_serial_capture(reading->capture);
    }

    for (size_t lane = 0; lane < wiring->lane_count; lane++) {
        const double skew = fabs(reading->lock.skews[lane]);
        if (skew > MOST_SURE_SKEW) {
            capture_guessed(reading->capture,
                            "the edges of %s are %.2f bits from its clock lane's, which leaves a "
                            "receiver no margin; the raster gives its word boundary",
                            label_of_wire(reading->wires, wiring->lanes[lane]).text, skew);
            return align_serial_capture(reading->capture);
        }
    }
    return true;
}

static bool read_link(struct reading *reading) {
    struct capture *capture = reading->capture;
    announce_wiring(capture, reading->wires, reading->traces, &reading->wiring);
    if (!find_bits(reading) || !settle_serial_link(reading) || !spool_words(reading)) {
        return false;
    }

    const double bit_seconds = reading->recovery.bit_time * reading->wires->unit_seconds;
    set_measured_clock(capture, bit_seconds * capture_shape(capture).word_bits);
    announce_recovery(capture, reading->wires, &reading->recovery);
    return align_words(reading);
}

static enum serial_outcome read_traced_wires(struct reading *reading) {
    const struct wires *wires = reading->wires;
    const enum wiring_outcome found =
        find_wiring(reading->capture, wires, reading->traces, &reading->wiring);
    if (found == WIRING_FOUND) {
        return read_link(reading) ? SERIAL_READ : SERIAL_FAILED;
    }
    if (found == WIRING_NONE && wires->has_buses) {
        return SERIAL_ABSENT;
    }

    if (found == WIRING_NONE) {
        refuse_wires(reading->capture, wires,
                     "its wires make no link (LVDS has 3 or 4 lanes per link and a clock lane; eDP "
                     "has 1, 2 or 4 lanes of 8b/10b; both need 2 or more samples per bit)");
    }
    return SERIAL_FAILED;
}

enum serial_outcome read_serial_wires(struct capture *capture, const struct wires *wires) {
    struct trace *traces = trace_wires(wires);
    if (traces == NULL) {
        return SERIAL_FAILED;
    }

    struct reading reading = {.capture = capture, .wires = wires, .traces = traces};
    const enum serial_outcome outcome = read_traced_wires(&reading);
    free(traces);
    return outcome;
}
