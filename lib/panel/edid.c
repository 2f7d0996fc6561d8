#include "edid_modes.h"

#ifndef PF_NO_EDID

enum {
    VERSION = 18,
    REVISION = 19,
    VIDEO_INPUT = 20,
    SPWG_LINKS = 121,
    SPWG_SELF_TEST = 122,
    EXTENSION_COUNT = 126,
    NAME_DESCRIPTOR = 0xFC,
    TEXT_DESCRIPTOR = 0xFE,
    TEXT_START = 5
};

static bool bytes_equal(const void *a, const void *b, size_t size) {
    size_t i = 0;
    while (i < size && ((const uint8_t *)a)[i] == ((const uint8_t *)b)[i]) {
        i++;
    }
    return i == size;
}

static bool checksums_hold(const uint8_t *blocks, size_t block_count) {
    uint8_t sum = 0;
    for (size_t i = 0; i < block_count * PF_EDID_BLOCK_SIZE; i++) {
        sum = (uint8_t)(sum + blocks[i]);
        if ((i + 1) % PF_EDID_BLOCK_SIZE == 0 && sum != 0) {
            return false;
        }
    }
    return true;
}

/* The product name, else the last text that is not empty. Many makers put binary data in a text,
 * so it ends at the first byte that is not printable. */
static void read_name(const uint8_t *base, char *name) {
    bool named = false;
    for (size_t i = 0; i < 4 && !named; i++) {
        const uint8_t *d = base + PF_EDID_DESCRIPTORS + i * PF_EDID_DESCRIPTOR_SIZE;
        if (d[0] != 0 || d[1] != 0 || (d[3] != NAME_DESCRIPTOR && d[3] != TEXT_DESCRIPTOR)) {
            continue;
        }
        size_t start = TEXT_START;
        size_t end = TEXT_START;
        while (end < PF_EDID_DESCRIPTOR_SIZE && d[end] >= ' ' && d[end] <= '~') {
            end++;
        }
        while (end > start && d[end - 1] == ' ') {
            end--;
        }
        while (start < end && d[start] == ' ') {
            start++;
        }
        for (size_t at = start; at < end; at++) {
            name[at - start] = (char)d[at];
            name[at - start + 1] = '\0';
            named = d[3] == NAME_DESCRIPTOR;
        }
    }
}

/* SPWG's notebook layout is two timings, then two "texts" that hold binary fields. */
static bool has_spwg_descriptors(const uint8_t *base) {
    static const uint8_t text[4] = {0, 0, 0, TEXT_DESCRIPTOR};
    bool fits = (base[SPWG_LINKS] == 1 || base[SPWG_LINKS] == 2) && base[SPWG_SELF_TEST] <= 1;
    for (size_t i = 0; i < 4; i++) {
        const uint8_t *d = base + PF_EDID_DESCRIPTORS + i * PF_EDID_DESCRIPTOR_SIZE;
        fits &= i < 2 ? (d[0] | d[1]) != 0 : bytes_equal(d, text, sizeof text);
    }
    return fits;
}

static void read_identity(const uint8_t *base, pf_edid *edid) {
    const uint32_t letters = (uint32_t)base[8] << 8 | base[9];
    for (unsigned i = 0; i < 3; i++) {
        const uint32_t letter = letters >> (10 - 5 * i) & 31;
        edid->manufacturer[i] = (char)(letter >= 1 && letter <= 26 ? 'A' + letter - 1 : '?');
    }
    edid->product = base[10] | (uint32_t)base[11] << 8;
    edid->revision = base[REVISION];
    if (edid->revision >= 4 && (base[VIDEO_INPUT] & 0x80) != 0) {
        const uint32_t depth = (uint32_t)base[VIDEO_INPUT] >> 4 & 7;
        edid->bpc = depth >= 1 && depth <= 6 ? 4 + 2 * depth : 0;
        edid->interface_type = base[VIDEO_INPUT] & 0x0FU;
    }
    if (has_spwg_descriptors(base)) {
        edid->lvds_links = base[SPWG_LINKS];
    } else {
        read_name(base, edid->name);
    }
}

pf_status pf_edid_parse(pf_edid *edid, const void *bytes, size_t size, uint32_t flags) {
    static const uint8_t header[8] = {0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};
    const uint8_t *base = bytes;
    if (edid == NULL || bytes == NULL || (flags & ~PF_EDID_IGNORE_CHECKSUMS) != 0) {
        return PF_ERROR_ARGUMENT;
    }
    if (edid->size != sizeof *edid) {
        return PF_ERROR_STRUCT_SIZE;
    }
    if (size < PF_EDID_BLOCK_SIZE) {
        return PF_ERROR_EDID_SHORT;
    }
    if (!bytes_equal(base, header, sizeof header)) {
        return PF_ERROR_EDID_HEADER;
    }
    const uint32_t announced = 1U + base[EXTENSION_COUNT];
    const size_t present = size / PF_EDID_BLOCK_SIZE;
    const uint32_t block_count = present < announced ? (uint32_t)present : announced;
    if ((flags & PF_EDID_IGNORE_CHECKSUMS) == 0 && !checksums_hold(base, block_count)) {
        return PF_ERROR_EDID_CHECKSUM;
    }
    if (base[VERSION] != 1) {
        return PF_ERROR_EDID_VERSION;
    }
    struct pf_mode_search search = {0};
    pf_search_modes(base, block_count, &search);
    if (search.count == 0) {
        return PF_ERROR_EDID_NO_TIMING;
    }
    *edid = (pf_edid){.size = sizeof *edid,
                      .blocks = base,
                      .block_count = block_count,
                      .missing_blocks = announced - block_count,
                      .mode_count = search.count};
    read_identity(base, edid);
    return PF_OK;
}

pf_status pf_edid_get_mode(const pf_edid *edid, uint32_t index, pf_edid_mode *mode) {
    if (edid == NULL || mode == NULL || edid->blocks == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    if (edid->size != sizeof *edid || mode->size != sizeof *mode) {
        return PF_ERROR_STRUCT_SIZE;
    }
    struct pf_mode_search search = {0};
    pf_search_modes(edid->blocks, edid->block_count, &search);
    if (index >= search.count) {
        return PF_ERROR_EDID_NO_TIMING;
    }
    const uint32_t first = search.default_position;
    search = (struct pf_mode_search){.wanted = index == 0       ? first
                                               : index <= first ? index - 1
                                                                : index};
    pf_search_modes(edid->blocks, edid->block_count, &search);
    *mode = search.found;
    return PF_OK;
}

static bool texts_equal(const char *a, const char *b) {
    while (*a != '\0' && *a == *b) {
        a++;
        b++;
    }
    return *a == *b;
}

const pf_panel *pf_edid_find_panel(const pf_edid *edid) {
    pf_edid_mode mode = {.size = sizeof mode};
    const bool has_mode = pf_edid_get_mode(edid, 0, &mode) == PF_OK;
    for (size_t i = 0; has_mode && pf_panel_at(i) != NULL; i++) {
        const pf_panel *panel = pf_panel_at(i);
        if (panel->edid_product == edid->product &&
            texts_equal(panel->edid_manufacturer, edid->manufacturer) &&
            texts_equal(panel->edid_name, edid->name) &&
            bytes_equal(&panel->modes[0], &mode.timing, sizeof mode.timing)) {
            return panel;
        }
    }
    return NULL;
}

#endif
