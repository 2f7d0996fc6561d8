#include "capture/serial/wires.h"

#include "capture/column_names.h"
#include "io/numbers.h"

#include <string.h>

#define BATCH_STATES 512

struct phrase label_of_wire(const struct wires *wires, size_t wire) {
    const char *name = name_of_wire(wires, wire);
    if (name == NULL) {
        return phrase_of("column %zu", wires->members[wire] + 1);
    }

    const char *leaf = leaf_name_of(name).text;
    if (leaf[strspn(leaf, DECIMAL_DIGITS)] == '\0') {
        return phrase_of("channel %s", leaf);
    }
    return phrase_of("%s", name);
}

bool visit_states(const struct wires *wires, uint64_t wanted, state_visitor *visit, void *context) {
    if (!wires->start(wires->source, wanted)) {
        return false;
    }

    struct wire_state states[1 + BATCH_STATES] = {{.unknown = wanted}};
    size_t count = 0;
    do {
        states[0] = states[count];
        if (!wires->read(wires->source, states + 1, BATCH_STATES, &count)) {
            return false;
        }

        for (size_t i = 0; i < count; i++) {
            if (!visit(context, &states[i], &states[i + 1])) {
                return true;
            }
        }
    } while (count > 0);
    return true;
}

bool refuse_wires(const struct capture *capture, const struct wires *wires, const char *reason) {
    return failure("%s: %s; give the lanes in order, and any clock, with --columns, from: %s",
                   capture->name, reason, list_columns(wires->columns, wires->column_count).text);
}
