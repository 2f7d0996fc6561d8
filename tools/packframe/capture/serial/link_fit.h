/* Whether some wires could be a link's lanes, by their number and by how they move. */
#ifndef CAPTURE_SERIAL_LINK_FIT_H
#define CAPTURE_SERIAL_LINK_FIT_H

#include "capture/columns/signals.h"
#include "capture/serial/pairs.h"

struct wire_list {
    size_t items[MAX_WIRES];
    size_t count;
};

struct wire_search {
    const struct capture *capture;
    const struct wires *wires;
    const struct trace *traces;
    bool allows[FAMILY_COUNT];
    struct wire_list data, clocks;
};

struct candidate {
    struct wire_list lanes;
    enum link_family family;
    enum name_role role;
    bool is_guess;
};

static inline void add_wire(struct wire_list *list, size_t wire) {
    list->items[list->count++] = wire;
}

static inline bool is_lvds_count(size_t lanes) {
    return lanes == 3 || lanes == 4 || lanes == 6 || lanes == 8;
}

/* Both set the candidate's family. The second may drop wires that never move to make it fit. */
bool fits_link(const struct wire_search *search, struct candidate *candidate);
bool trim_to_link(const struct wire_search *search, struct candidate *candidate);

#endif
