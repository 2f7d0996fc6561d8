/* Single wires over time, whatever file they come from. */
#ifndef CAPTURE_SERIAL_WIRES_H
#define CAPTURE_SERIAL_WIRES_H

#include "capture/table.h"
#include "io/phrase.h"

#define MAX_WIRES 64
#define NO_WIRE SIZE_MAX

/* From `time` on. Bit n is wire n, and its level is 0 if it is unknown. */
struct wire_state {
    uint64_t time, levels, unknown;
};

struct wires {
    const struct table_column *columns; /* all that the file has */
    size_t column_count;
    size_t members[MAX_WIRES]; /* each wire's column */
    size_t count;
    bool is_requested; /* they are those of --columns, in its order */
    bool has_buses;    /* the file may hold words instead */

    double unit_seconds; /* 0 if it is unknown */
    double sample_units; /* from one sample to the next; 0 if times are a simulator's */

    /* Goes to the start. Wires that are not `wanted` are 0 from then on. */
    bool (*start)(void *source, uint64_t wanted);

    /* States in the order of time, of which the last is at the capture's end. *count is 0 only
     * after that. */
    bool (*read)(void *source, struct wire_state *states, size_t max_count, size_t *count);
    void *source;
};

static inline uint64_t wire_bit(size_t wire) {
    return (uint64_t)1 << wire;
}

/* Removes the lowest wire from a set that is not empty, and returns it. */
static inline unsigned take_wire(uint64_t *set) {
    const unsigned wire = (unsigned)__builtin_ctzll(*set);
    *set &= *set - 1;
    return wire;
}

/* The wires that go from one known level to the other. */
static inline uint64_t edges_between(const struct wire_state *before,
                                     const struct wire_state *after) {
    return (before->levels ^ after->levels) & ~(before->unknown | after->unknown);
}

/* NULL if it has none. */
static inline const char *name_of_wire(const struct wires *wires, size_t wire) {
    return wires->columns[wires->members[wire]].name;
}

/* Its name, or "channel 3" for sigrok's plain numbers, or "column 4". */
struct phrase label_of_wire(const struct wires *wires, size_t wire);

/* Returns false to stop. Ahead of the first state, every wire is unknown. */
typedef bool state_visitor(void *context, const struct wire_state *before,
                           const struct wire_state *after);

/* False once a failure to read is reported. */
bool visit_states(const struct wires *wires, uint64_t wanted, state_visitor *visit, void *context);

/* Says why, lists the columns and names --columns. Returns false. */
bool refuse_wires(const struct capture *capture, const struct wires *wires, const char *reason);

#endif
