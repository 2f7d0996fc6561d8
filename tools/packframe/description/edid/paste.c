#include "description/edid/paste.h"

#include "description/edid/binary.h"
#include "description/edid/dump_words.h"
#include "description/edid/encodings.h"
#include "description/edid/headings.h"
#include "description/edid/hex_dump.h"
#include "io/report.h"
#include "io/text.h"

#include <stdlib.h>
#include <string.h>

/* An EDID that is commented out counts only where there is no other. */
static void find_hex_outside_comments(const char *text, struct dump_list *list) {
    const size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    if (copy == NULL) {
        list->out_of_memory = true;
        return;
    }

    memcpy(copy, text, size);
    blank_comments(copy);
    find_hex_dumps(copy, list);
    free(copy);

    if (list->count == 0) {
        find_hex_dumps(text, list);
    }
}

static int compare_starts(const void *first, const void *second) {
    const struct edid_dump *a = first;
    const struct edid_dump *b = second;
    return (a->start > b->start) - (a->start < b->start);
}

static void number_lines(const char *text, struct dump_list *list) {
    unsigned line = 1;
    size_t at = 0;
    for (size_t i = 0; i < list->count; i++) {
        for (; at < list->dumps[i].start; at++) {
            line += text[at] == '\n';
        }
        list->dumps[i].line = line;
    }
}

void find_text_dumps(const char *text, struct dump_list *list) {
    find_hex_outside_comments(text, list);
    find_base64_dumps(text, list);
    find_cell_dumps(text, list);
    if (list->count == 0) {
        return;
    }

    qsort(list->dumps, list->count, sizeof *list->dumps, compare_starts);
    number_lines(text, list);
    name_dumps(text, strlen(text), list);
}

static bool find_in_bytes(const char *name, const uint8_t *bytes, size_t size,
                          struct dump_list *list) {
    const size_t start = binary_edid_start(bytes, size);
    if (start < size) {
        find_binary_dumps(bytes, size, start, list);
        name_dumps((const char *)bytes, size, list);
        return true;
    }

    char *text = text_from_bytes(name, bytes, size);
    if (text == NULL) {
        return false;
    }
    find_text_dumps(text, list);
    free(text);
    return true;
}

bool find_dumps(const char *name, const uint8_t *bytes, size_t size, struct dump_list *list) {
    if (!find_in_bytes(name, bytes, size, list)) {
        return false;
    }
    if (list->out_of_memory) {
        return failure("out of memory");
    }
    if (list->count == 0) {
        return failure("%s holds no EDID: its header, 00 ff ff ff ff ff ff 00, is not there in "
                       "binary, in hex or in base64",
                       name);
    }

    if (list->overflowed) {
        warning("%s: only %d of its dumps are looked at", name, MAX_DUMPS);
    }
    if (list->count == 1 && list->dumps[0].connector.name[0] == '\0') {
        list->dumps[0].connector = connector_of_path(name);
    }
    return true;
}
