#include "kernels/trial.h"

#include "support/random.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define ARENA ((size_t)128 << 10) /* whole pages on any CPU */
#define MARGIN ((size_t)300)

static uint8_t *arena(unsigned side, size_t index) {
    static uint8_t *arenas[2][MAX_TRIAL_BUFFERS];
    if (arenas[side][index] == NULL) {
        uint8_t *mapped = mmap(NULL, 3 * ARENA, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (mapped == MAP_FAILED || mprotect(mapped + ARENA, ARENA, PROT_READ | PROT_WRITE) != 0) {
            abort();
        }
        arenas[side][index] = mapped + ARENA;
    }
    return arenas[side][index];
}

struct trial trial_begin(uint64_t seed, unsigned side) {
    return (struct trial){.seed = seed, .canary = side ? 0xC3 : 0x3C, .side = side};
}

/* A buffer and its margins, as offsets in its arena. */
static void surroundings(const struct trial *trial, size_t index, size_t *from, size_t *start,
                         size_t *to) {
    *start = (size_t)(trial->buffers[index] - arena(trial->side, index));
    *from = *start > MARGIN ? *start - MARGIN : 0;
    *to = *start + trial->sizes[index] + MARGIN < ARENA ? *start + trial->sizes[index] + MARGIN
                                                        : ARENA;
}

static uint8_t *place_buffer(struct trial *trial, size_t size, size_t alignment) {
    const size_t index = trial->count++;
    const size_t places[3] = {0, ARENA - size, 512 + alignment * random_below(&trial->seed, 64)};
    trial->buffers[index] = arena(trial->side, index) + places[random_below(&trial->seed, 3)];
    trial->sizes[index] = trial->compared[index] = size;
    size_t from = 0;
    size_t start = 0;
    size_t to = 0;
    surroundings(trial, index, &from, &start, &to);
    memset(arena(trial->side, index) + from, trial->canary, to - from);
    return trial->buffers[index];
}

uint8_t *trial_output(struct trial *trial, size_t size) {
    return place_buffer(trial, size, 1);
}

void *trial_aligned_input(struct trial *trial, size_t size, size_t alignment) {
    uint8_t *buffer = place_buffer(trial, size, alignment);
    random_fill(&trial->seed, buffer, size);
    return buffer;
}

uint8_t *trial_input(struct trial *trial, size_t size) {
    return trial_aligned_input(trial, size, 1);
}

void trial_add_extremes(struct trial *trial, uint8_t *bytes, size_t size) {
    const size_t run = 12; /* whole pixels of any format */

    for (size_t at = 0; at < size; at += run) {
        const uint32_t choice = random_below(&trial->seed, 3);
        if (choice != 2) {
            memset(bytes + at, choice == 0 ? 0 : 0xFF, size - at < run ? size - at : run);
        }
    }
}

static bool canaries_live(const struct trial *trial, size_t index) {
    size_t from = 0;
    size_t start = 0;
    size_t to = 0;
    surroundings(trial, index, &from, &start, &to);
    const uint8_t *bytes = arena(trial->side, index);
    bool live = true;
    for (size_t at = from; at < start; at++) {
        live &= bytes[at] == trial->canary;
    }
    for (size_t at = start + trial->sizes[index]; at < to; at++) {
        live &= bytes[at] == trial->canary;
    }
    return live;
}

const char *trials_differ(const struct trial *reference, const struct trial *other) {
    for (size_t i = 0; i < reference->count; i++) {
        if (!canaries_live(reference, i) || !canaries_live(other, i)) {
            return "a byte outside a buffer is written";
        }
        if (memcmp(reference->buffers[i], other->buffers[i], reference->compared[i]) != 0) {
            return "the bytes differ from the reference's";
        }
    }
    return reference->returned != other->returned ? "the result differs from the reference's"
                                                  : NULL;
}
