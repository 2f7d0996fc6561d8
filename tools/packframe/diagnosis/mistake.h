/* The kinds of mistake that a capture can show, and a set of them that explains one. */
#ifndef DIAGNOSIS_MISTAKE_H
#define DIAGNOSIS_MISTAKE_H

#include "diagnosis/bits.h"
#include "io/phrase.h"

#include <stdint.h>

/* In the order in which to mend them: first the wires, then the pixels. */
enum mistake_kind {
    MISTAKE_INVERTED,
    MISTAKE_SLIP,
    MISTAKE_MIRRORED,
    MISTAKE_LANE_ORDER,
    MISTAKE_LINKS_SWAPPED,
    MISTAKE_LANE_DELAY,
    MISTAKE_MISSING_LANES,
    MISTAKE_MAPPING,
    MISTAKE_SEED,
    MISTAKE_STUCK_BIT,
    MISTAKE_COLOUR_ORDER,
    MISTAKE_BIT_ORDER,
    MISTAKE_SHIFT,
    MISTAKE_FLIP,
    MISTAKE_LAST_PIXEL,
    MISTAKE_DITHER,
    MISTAKE_KIND_COUNT
};

/* A set of kinds has a bit for each. */
typedef uint32_t kind_set;
#define KIND(name) ((kind_set)1 << MISTAKE_##name)

struct explanation {
    kind_set kinds;
    struct phrase texts[MISTAKE_KIND_COUNT]; /* of the kinds in the set */
};

/* As JSON and the manual spell it: "inverted", "lane-order"... */
const char *mistake_kind_name(enum mistake_kind kind);

static inline bool has_kind(kind_set kinds, enum mistake_kind kind) {
    return (kinds >> kind & 1) != 0;
}

/* A second text for one kind is joined to the first. */
void explanation_add(struct explanation *explanation, enum mistake_kind kind, struct phrase text);

/* "red", "green" or "blue". */
const char *colour_name(size_t colour);

#endif
