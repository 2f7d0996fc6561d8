#include "lvds_edges.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

enum {
    AROUND_BITS = 2 * PF_EDGE_REACH
};

/* A bound must be set by two lines, and one more for each of this many, to be no stray error. */
#define LINES_PER_STRAY 128U

/* An error in DE makes a dark line of its own, so bits vary only if one line in this many shows it.
 */
#define VARYING_SHARE 8U

/* Halving them all keeps their proportions. */
static void count_line(uint16_t counts[PF_EDGE_OFFSETS], size_t index) {
    if (counts[index] == UINT16_MAX) {
        for (size_t i = 0; i < PF_EDGE_OFFSETS; i++) {
            counts[i] /= 2;
        }
    }
    counts[index]++;
}

void pf_edges_note_start(struct pf_lane_edges *edges, uint32_t around) {
    size_t dark = 0;
    while (dark < AROUND_BITS && (around >> (AROUND_BITS - 1 - dark) & 1) == 0) {
        dark++;
    }
    count_line(edges->starts, dark);
}

void pf_edges_note_stop(struct pf_lane_edges *edges, uint32_t around) {
    size_t dark = 0;
    while (dark < AROUND_BITS && (around >> dark & 1) == 0) {
        dark++;
    }
    count_line(edges->stops, dark);
}

/* The fewest dark bits that more lines have than stray errors explain. */
static int32_t least_dark(const uint16_t counts[PF_EDGE_OFFSETS], bool *varies) {
    uint32_t lines = 0;
    for (size_t dark = 0; dark < PF_EDGE_OFFSETS; dark++) {
        lines += counts[dark];
    }
    const uint32_t enough = 2 + lines / LINES_PER_STRAY;

    int32_t dark = 0;
    uint32_t within = counts[0];
    while (dark < AROUND_BITS && within < enough) {
        within += counts[++dark];
    }
    *varies = lines - within >= enough + lines / VARYING_SHARE;
    return dark;
}

struct pf_offset_range pf_edges_range(const struct pf_lane_edges *edges) {
    struct pf_offset_range range;
    range.highest = least_dark(edges->starts, &range.starts_vary) - PF_EDGE_REACH;
    range.lowest = PF_EDGE_REACH - least_dark(edges->stops, &range.stops_vary);
    return range;
}

#endif
