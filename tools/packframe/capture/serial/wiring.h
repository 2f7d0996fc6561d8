/* Works out which wires are a link's lanes and clocks. */
#ifndef CAPTURE_SERIAL_WIRING_H
#define CAPTURE_SERIAL_WIRING_H

#include "capture/serial/pairs.h"

#define MAX_SERIAL_LANES 8
#define MAX_SERIAL_CLOCKS 2

struct wiring {
    enum link_family family;
    size_t lanes[MAX_SERIAL_LANES]; /* link 0's first */
    size_t lane_count;
    size_t clocks[MAX_SERIAL_CLOCKS]; /* one may serve both links */
    size_t clock_count;
    bool is_guess;
    struct pairs pairs;
};

enum wiring_outcome {
    WIRING_FOUND,
    WIRING_NONE, /* not yet reported */
    WIRING_REFUSED
};

enum wiring_outcome find_wiring(const struct capture *capture, const struct wires *wires,
                                const struct trace *traces, struct wiring *wiring);

static inline size_t links_of_wiring(const struct wiring *wiring) {
    return wiring->lane_count > PF_LVDS_MAX_LANES ? 2 : 1;
}

/* Which of `clocks` a lane goes with; 0 if there is none. */
static inline size_t clock_of_lane(const struct wiring *wiring, size_t lane) {
    return wiring->clock_count > 1 && 2 * lane >= wiring->lane_count ? 1 : 0;
}

#endif
