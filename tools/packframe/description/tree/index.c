#include "description/tree/index.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define FIRST_CAPACITY 64U
#define FNV_PRIME 0x100000001B3U

struct index_entry {
    const void *owner;
    const char *name; /* NULL in a free entry */
    void *value;
};

static size_t hash_of(const void *owner, const char *name, size_t length) {
    uint64_t hash = (uint64_t)(uintptr_t)owner * FNV_PRIME;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (uint8_t)name[i]) * FNV_PRIME;
    }
    return (size_t)(hash ^ hash >> 32);
}

static bool matches(const struct index_entry *entry, const void *owner, const char *name,
                    size_t length) {
    return entry->owner == owner && strncmp(entry->name, name, length) == 0 &&
           entry->name[length] == '\0';
}

/* That name's entry, or the free one where it belongs. */
static struct index_entry *find_entry(const struct index *index, const void *owner,
                                      const char *name, size_t length) {
    for (size_t at = hash_of(owner, name, length);; at++) {
        struct index_entry *entry = &index->entries[at & (index->capacity - 1)];
        if (entry->name == NULL || matches(entry, owner, name, length)) {
            return entry;
        }
    }
}

static void grow(struct index *index, struct arena *arena) {
    const struct index old = *index;
    index->capacity = old.capacity == 0 ? FIRST_CAPACITY : 2 * old.capacity;
    index->entries = arena_take(arena, index->capacity * sizeof *index->entries);

    for (size_t i = 0; i < old.capacity; i++) {
        const struct index_entry *entry = &old.entries[i];
        if (entry->name != NULL) {
            *find_entry(index, entry->owner, entry->name, strlen(entry->name)) = *entry;
        }
    }
}

void *index_get(const struct index *index, const void *owner, const char *name, size_t length) {
    return index->capacity == 0 ? NULL : find_entry(index, owner, name, length)->value;
}

void index_set(struct index *index, struct arena *arena, const void *owner, const char *name,
               void *value) {
    if (2 * index->count >= index->capacity) {
        grow(index, arena);
    }

    struct index_entry *entry = find_entry(index, owner, name, strlen(name));
    if (entry->name == NULL) {
        index->count++;
    }
    *entry = (struct index_entry){owner, name, value};
}
