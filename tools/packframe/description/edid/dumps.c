#include "description/edid/dumps.h"

#include <stdlib.h>
#include <string.h>

#define EXTENSION_COUNT_AT 126

const uint8_t edid_header[EDID_HEADER_SIZE] = {0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};

bool add_dump(struct dump_list *list, const struct edid_dump *dump) {
    if (list->count == MAX_DUMPS) {
        list->overflowed = true;
        return false;
    }
    if (list->dumps == NULL) {
        list->dumps = malloc(MAX_DUMPS * sizeof *list->dumps);
    }

    struct edid_dump copy = *dump;
    if (copy.size > EDID_BLOCK_SIZE) {
        copy.size -= copy.size % EDID_BLOCK_SIZE;
    }
    copy.bytes = malloc(copy.size);
    if (list->dumps == NULL || copy.bytes == NULL) {
        free(copy.bytes);
        list->out_of_memory = true;
        return false;
    }

    memcpy(copy.bytes, dump->bytes, copy.size);
    list->dumps[list->count++] = copy;
    return true;
}

void free_dumps(struct dump_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->dumps[i].bytes);
    }
    free(list->dumps);
    *list = (struct dump_list){0};
}

size_t announced_size(const uint8_t *base) {
    return EDID_BLOCK_SIZE * (1U + base[EXTENSION_COUNT_AT]);
}

bool blocks_are_sound(const uint8_t *bytes, size_t size) {
    if (size == 0 || size % EDID_BLOCK_SIZE != 0) {
        return false;
    }

    uint8_t sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum = (uint8_t)(sum + bytes[i]);
        const bool ends_block = (i + 1) % EDID_BLOCK_SIZE == 0;
        if (ends_block && sum != 0) {
            return false;
        }
    }
    return true;
}

struct phrase name_of_edid(const pf_edid *edid) {
    if (edid->name[0] != '\0') {
        return phrase_of("%s", edid->name);
    }
    return phrase_of("%s%04X", edid->manufacturer, edid->product);
}
