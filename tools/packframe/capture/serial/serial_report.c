#include "capture/serial/serial_report.h"

#include <inttypes.h>
#include <string.h>

#define STRAY_SHARE 50U /* one edge in so many may be far from its place */

struct labels {
    char text[640];
};

static struct labels labels_of(const struct wires *wires, const size_t *list, size_t count) {
    struct labels labels = {""};
    for (size_t i = 0; i < count; i++) {
        const size_t used = strlen(labels.text);
        snprintf(labels.text + used, sizeof labels.text - used, "%s%s", i > 0 ? ", " : "",
                 label_of_wire(wires, list[i]).text);
    }
    return labels;
}

static struct phrase describe_serial_lanes(const struct wiring *wiring) {
    const char *family = wiring->family == FAMILY_LVDS ? "LVDS" : "eDP";
    const size_t links = links_of_wiring(wiring);
    if (wiring->lane_count == 1) {
        return phrase_of("%s lane 0", family);
    }
    return phrase_of("%s lanes 0 %s %zu%s", family, wiring->lane_count == 2 ? "and" : "to",
                     wiring->lane_count / links - 1,
                     links == 2 ? " of link 0, then of link 1" : "");
}

static void announce_pairs(struct capture *capture, const struct wires *wires,
                           const struct trace *traces, const struct wiring *wiring) {
    size_t negatives[MAX_WIRES];
    size_t count = 0;
    for (uint64_t rest = wires_of_link(wiring); rest != 0;) {
        const size_t positive = take_wire(&rest);
        const size_t negative = wiring->pairs.partners[positive];
        if (negative == NO_WIRE) {
            continue;
        }

        negatives[count++] = negative;
        if (!are_opposite(&traces[positive], &traces[negative])) {
            capture_guessed(capture, "%s is not the inverse of %s, and only the latter is read",
                            label_of_wire(wires, negative).text,
                            label_of_wire(wires, positive).text);
        }
    }

    if (count > 0) {
        capture_remark(capture, wiring->pairs.is_guess, "took %s for the pairs' N wire%s",
                       labels_of(wires, negatives, count).text, plural_s(count));
    }
}

void announce_wiring(struct capture *capture, const struct wires *wires, const struct trace *traces,
                     const struct wiring *wiring) {
    capture_remark(capture, wiring->is_guess, "took %s for the serial bits of %s%s",
                   labels_of(wires, wiring->lanes, wiring->lane_count).text,
                   describe_serial_lanes(wiring).text,
                   wiring->is_guess && !wires->is_requested ? "; --columns chooses others" : "");

    for (size_t link = 0; link < wiring->clock_count; link++) {
        const size_t clock = wiring->clocks[link];
        const struct phrase owner = phrase_of(wiring->clock_count > 1 ? "link %zu's" : "the", link);
        capture_found(capture, "took %s for %s clock lane%s", label_of_wire(wires, clock).text,
                      owner.text, traces[clock].kind == WIRE_INVERTED_CLOCK ? ", inverted" : "");
    }
    announce_pairs(capture, wires, traces, wiring);

    if (wiring->family == FAMILY_LVDS && wiring->clock_count == 0) {
        capture_guessed(capture,
                        "no wire is a clock lane (1100011), so the edges give the bit "
                        "time and the raster gives the word boundary; a raster with no syncs "
                        "needs --de-only");
    }
}

static void announce_rate(struct capture *capture, const struct wires *wires, double bit_time) {
    struct phrase samples = {""};
    if (wires->sample_units > 0) {
        samples = phrase_of("%.2f samples per bit", bit_time / wires->sample_units);
    }

    if (capture->measured_clock_khz != 0) {
        capture_found(capture, "each lane carries %.1f Mb/s%s%s",
                      1e-6 / (bit_time * wires->unit_seconds),
                      wires->sample_units > 0 ? ", at " : "", samples.text);
    } else if (wires->sample_units > 0) {
        capture_found(capture, "it has %s", samples.text);
    }
}

void announce_recovery(struct capture *capture, const struct wires *wires,
                       const struct recovery *recovery) {
    announce_rate(capture, wires, recovery->bit_time);

    if (recovery->stray_edges > recovery->edges / STRAY_SHARE) {
        capture_guessed(capture,
                        "%" PRIu64 " of %" PRIu64 " edges are near the middle of a bit, so a fault "
                        "may be the capture's; more samples per bit would tell",
                        recovery->stray_edges, recovery->edges);
    }
    if (recovery->lost_pulses > 0) {
        capture_remark(capture, wires->sample_units > 0,
                       "left out %" PRIu64 " pulse%s of much less than a bit",
                       recovery->lost_pulses, plural_s(recovery->lost_pulses));
    }
    if (recovery->clock_faults > 0) {
        capture_guessed(capture,
                        "a clock lane pauses or jumps, first near clock %" PRIu64
                        "; the words there are read as undefined",
                        recovery->first_fault_word);
    }
    if (recovery->stops_early) {
        capture_guessed(capture, "the link stops before the capture ends, and is read up to there");
    }
}
