/* What each wire does in the first part of a capture. */
#ifndef CAPTURE_SERIAL_TRACES_H
#define CAPTURE_SERIAL_TRACES_H

#include "capture/serial/wires.h"

#define MAX_SURVEY_STATES (1U << 21) /* past link training, or a vertical blanking interval */
#define KEPT_EDGES 8192U             /* more than a line of any panel on a clock lane */

enum wire_kind {
    WIRE_STILL,
    WIRE_DATA,
    WIRE_CODED,  /* balanced, with runs of one to five bits, as 8b/10b is; or like PRBS7 */
    WIRE_SQUARE, /* some other clock */
    WIRE_CLOCK,  /* LVDS's: high for four bits and low for three */
    WIRE_INVERTED_CLOCK
};

struct trace {
    uint64_t edge_count;
    uint64_t hash; /* of all those edges */
    bool level;    /* the last */

    enum wire_kind kind;
    double period;      /* of a clock */
    double short_cycle; /* from an edge to the next like it; a tenth of cycles are shorter */
    double short_pulse; /* a fiftieth of pulses are shorter */

    uint64_t edges[KEPT_EDGES]; /* a ring of the latest: twice the time, plus the new level */
};

struct edge {
    uint64_t time;
    bool level;
};

/* One per wire, to free; NULL once a failure is reported. */
struct trace *trace_wires(const struct wires *wires);

static inline size_t kept_edges(const struct trace *trace) {
    return trace->edge_count < KEPT_EDGES ? (size_t)trace->edge_count : KEPT_EDGES;
}

/* From 0 for the oldest that is kept. */
static inline struct edge edge_at(const struct trace *trace, size_t index) {
    const uint64_t packed =
        trace->edges[(trace->edge_count - kept_edges(trace) + index) % KEPT_EDGES];
    return (struct edge){packed >> 1, (packed & 1) != 0};
}

/* From that edge to the next. */
static inline double pulse_at(const struct trace *trace, size_t index) {
    return (double)(edge_at(trace, index + 1).time - edge_at(trace, index).time);
}

static inline bool is_clock_lane(const struct trace *trace) {
    return trace->kind == WIRE_CLOCK || trace->kind == WIRE_INVERTED_CLOCK;
}

#endif
