#include "cli/nearest.h"

#include "io/words.h"

#include <ctype.h>
#include <string.h>

enum {
    COMPARED_LENGTH = 64,
    MAX_SLIP_EDITS = 2 /* which covers two swapped letters */
};

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Levenshtein's, a row of the table at a time: row[j] is the distance from the first i characters
 * of `from` to the first j of `to`. */
static size_t edit_distance(const char *from, const char *to) {
    const size_t from_length = bounded_length(from, COMPARED_LENGTH);
    const size_t to_length = bounded_length(to, COMPARED_LENGTH);

    size_t row[COMPARED_LENGTH + 1];
    for (size_t j = 0; j <= COMPARED_LENGTH; j++) {
        row[j] = j;
    }

    for (size_t i = 0; i < from_length; i++) {
        size_t diagonal = row[0];
        row[0] = i + 1;
        for (size_t j = 0; j < to_length; j++) {
            const bool differs = tolower((unsigned char)from[i]) != tolower((unsigned char)to[j]);
            const size_t by_replacing = diagonal + differs;
            const size_t by_inserting = row[j] + 1;
            const size_t by_deleting = row[j + 1] + 1;

            diagonal = row[j + 1];
            row[j + 1] = smaller(by_replacing, smaller(by_inserting, by_deleting));
        }
    }
    return row[to_length];
}

void nearest_offer(struct nearest *nearest, const char *candidate) {
    const size_t distance = edit_distance(nearest->typed, candidate);
    if (nearest->best == NULL || distance < nearest->distance) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}

bool nearest_is_close(const struct nearest *nearest) {
    /* A single letter is close to every short name. */
    return nearest->best != NULL && nearest->distance <= MAX_SLIP_EDITS &&
           strlen(nearest->typed) > 1;
}
