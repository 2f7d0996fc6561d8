#include "description/tree/arena.h"

#include "io/report.h"

#include <stdlib.h>
#include <string.h>

#define BLOCK_SIZE ((size_t)1 << 16)
#define MAX_TOTAL ((size_t)1 << 30) /* far more than any board's tree takes */

struct arena_block {
    struct arena_block *older;
    size_t used, size;
    max_align_t bytes[];
};

static void add_block(struct arena *arena, size_t size) {
    struct arena_block *block = NULL;
    if (size <= MAX_TOTAL - arena->total) {
        block = calloc(1, sizeof *block + size);
    }
    if (block == NULL) {
        report_failure(EXIT_BAD_INPUT, "out of memory for the device tree");
        exit(EXIT_BAD_INPUT);
    }

    block->older = arena->newest;
    block->size = size;
    arena->newest = block;
    arena->total += size;
}

void *arena_take(struct arena *arena, size_t size) {
    const size_t alignment = _Alignof(max_align_t);
    size = (size + alignment - 1) / alignment * alignment;
    if (arena->newest == NULL || size > arena->newest->size - arena->newest->used) {
        add_block(arena, size > BLOCK_SIZE ? size : BLOCK_SIZE);
    }

    struct arena_block *block = arena->newest;
    void *memory = (char *)block->bytes + block->used;
    block->used += size;
    return memory;
}

char *arena_text(struct arena *arena, const char *text, size_t length) {
    return memcpy(arena_take(arena, length + 1), text, length);
}

void arena_free(struct arena *arena) {
    while (arena->newest != NULL) {
        struct arena_block *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
    arena->total = 0;
}
