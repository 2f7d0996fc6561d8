/* A VCD's value changes, one time step after another, for the nets that are watched. */
#ifndef CAPTURE_VCD_CHANGES_H
#define CAPTURE_VCD_CHANGES_H

#include "capture/vcd/definitions.h"

#define MAX_WATCHES (TABLE_MAX_COLUMNS + 1) /* a table's columns, and their clock */

struct watch {
    struct cell before, after; /* the current step, whatever the order of changes within it */
    uint32_t net, bits;
    bool is_written; /* in the current step, though perhaps with the value that it had */
};

struct changes {
    struct tokens *tokens;
    const struct definitions *definitions;

    uint64_t time;   /* of the current step; after the last, the time at which the file ends */
    uint64_t pauses; /* $dumpoff so far */
    size_t written_count;
    struct watch *written[MAX_WATCHES]; /* in the current step */

    uint64_t next_time;
    bool warned_of_cut;
    size_t watch_count;
    struct watch watches[MAX_WATCHES];
    uint16_t watch_of_net[VCD_MAX_VARIABLES]; /* its number plus 1, or 0 */
};

/* Goes to the start of the changes, and watches nothing. */
bool restart_changes(struct changes *changes);

/* The net has at most CELL_BITS bits. It is unknown until the file sets it. */
const struct watch *watch_net(struct changes *changes, uint32_t net);

static inline size_t number_of_watch(const struct changes *changes, const struct watch *watch) {
    return (size_t)(watch - changes->watches);
}

/* Reads the next step that writes a watched net. False at the end, and after a failure. */
bool next_step(struct changes *changes);

static inline bool changes_failed(const struct changes *changes) {
    return changes->tokens->failed;
}

/* Whether a wire goes from 0 to 1 in the current step. */
static inline bool rises(const struct watch *wire) {
    return wire->after.value[0] > (wire->before.value[0] | wire->before.unknown[0]);
}

#endif
