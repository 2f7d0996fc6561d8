#include "description/tree/unknowns.h"

#include <stdint.h>
#include <string.h>

/* A reading's number holds a bit for each of the combined unknowns. Once those have all been
 * tried, as many readings again turn the further ones too. */
#define COMBINATIONS (1U << MAX_COMBINED_UNKNOWNS)

#define GOLDEN_RATIO 0x9E3779B1U /* 2^32 over it: a multiplier that stirs bits well */

static bool scattered_bit(unsigned reading, unsigned number) {
    uint32_t bits = (reading * GOLDEN_RATIO + number) * GOLDEN_RATIO;
    bits = (bits ^ bits >> 16) * GOLDEN_RATIO;
    return bits >> 31 != 0;
}

static bool answer(const struct unknowns *unknowns, const struct unknown *unknown) {
    if (unknown->number < MAX_COMBINED_UNKNOWNS) {
        return (unknowns->reading >> unknown->number & 1) != 0;
    }
    return unknowns->reading >= COMBINATIONS && scattered_bit(unknowns->reading, unknown->number);
}

bool suppose(struct unknowns *unknowns, const char *question, size_t length, const char *directive,
             unsigned line) {
    struct unknown *unknown = index_get(&unknowns->by_question, NULL, question, length);
    if (unknown != NULL) {
        return answer(unknowns, unknown);
    }

    struct arena *arena = &unknowns->arena;
    unknown = arena_take(arena, sizeof *unknown);
    unknown->number = unknowns->count++;
    unknown->directive = arena_text(arena, directive, strlen(directive));
    unknown->line = line;

    index_set(&unknowns->by_question, arena, NULL, arena_text(arena, question, length), unknown);
    if (unknown->number < MAX_COMBINED_UNKNOWNS) {
        unknowns->combined[unknown->number] = unknown;
    }
    return answer(unknowns, unknown);
}

bool next_reading(struct unknowns *unknowns) {
    const bool has_further = unknowns->count > MAX_COMBINED_UNKNOWNS;
    const unsigned readings = has_further ? 2 * COMBINATIONS : 1U << unknowns->count;
    return ++unknowns->reading < readings;
}

const struct unknown *latest_turned(const struct unknowns *unknowns) {
    if (unknowns->reading >= COMBINATIONS) {
        return NULL;
    }

    /* Without its highest bit, this reading is an earlier one. */
    unsigned highest = 0;
    while (unknowns->reading >> (highest + 1) != 0) {
        highest++;
    }
    return unknowns->combined[highest];
}
