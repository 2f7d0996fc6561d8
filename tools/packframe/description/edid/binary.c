#include "description/edid/binary.h"

#include <string.h>

/* Of the first header that starts from `from` up to, but not at, `before`; else `before`. */
static size_t find_header(const uint8_t *bytes, size_t size, size_t from, size_t before) {
    for (size_t at = from; at < before && at + EDID_HEADER_SIZE <= size; at++) {
        if (memcmp(bytes + at, edid_header, EDID_HEADER_SIZE) == 0) {
            return at;
        }
    }
    return before;
}

size_t binary_edid_start(const uint8_t *bytes, size_t size) {
    /* Text has no NUL, so after a title the first one opens the header. */
    const uint8_t *first_zero = memchr(bytes, 0, size);
    const size_t start = first_zero != NULL ? (size_t)(first_zero - bytes) : size;
    if (find_header(bytes, size, start, start + 1) == start) {
        return start;
    }

    /* No text in any encoding has FF FF near its start, and even a damaged header does. */
    for (size_t i = 1; i < size && i < EDID_HEADER_SIZE; i++) {
        if (bytes[i - 1] == 0xFF && bytes[i] == 0xFF) {
            return 0;
        }
    }
    return size;
}

/* An EDID ends early where the next one starts: in place of a block, or inside a damaged one. */
static size_t edid_size(const uint8_t *bytes, size_t available) {
    if (available < EDID_BLOCK_SIZE) {
        return find_header(bytes, available, 1, available);
    }

    const size_t announced = announced_size(bytes);
    size_t size = 0;
    while (size < announced && size + EDID_BLOCK_SIZE <= available) {
        const size_t block_end = size + EDID_BLOCK_SIZE;
        const size_t next = find_header(bytes, available, size == 0 ? 1 : size, block_end);
        if (next == size ||
            (next < block_end && !blocks_are_sound(bytes + size, EDID_BLOCK_SIZE))) {
            return size == 0 ? next : size;
        }
        size = block_end;
    }
    return size;
}

void find_binary_dumps(const uint8_t *bytes, size_t size, size_t start, struct dump_list *list) {
    while (start < size) {
        struct edid_dump dump = {.bytes = (uint8_t *)bytes + start, .start = start};
        dump.size = edid_size(dump.bytes, size - start);
        dump.end = start + dump.size;
        if (!add_dump(list, &dump)) {
            return;
        }
        start = find_header(bytes, size, dump.end, size);
    }
}
