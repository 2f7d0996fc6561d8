#include "cli/nearest.h"

#include <ctype.h>
#include <string.h>

enum {
    COMPARED_LENGTH = 64
};

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t edit_distance(const char *from, const char *to) {
    const size_t from_length = strnlen(from, COMPARED_LENGTH);
    const size_t to_length = strnlen(to, COMPARED_LENGTH);
    size_t row[COMPARED_LENGTH + 1];
    for (size_t j = 0; j <= COMPARED_LENGTH; j++) {
        row[j] = j;
    }
    for (size_t i = 0; i < from_length; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < to_length; j++) {
            const size_t differs = tolower((unsigned char)from[i]) != tolower((unsigned char)to[j]);
            const size_t cost = smaller(diagonal + differs, smaller(row[j], row[j + 1]) + 1);
            diagonal = row[j + 1];
            row[j + 1] = cost;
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
