/* The EDID calls: checks of the blocks, the order of the modes, and knowing a built-in panel. */
#include "../core/growth.h"
#include "../core/numbers.h"
#include "edid_identity.h"
#include "edid_layout.h"
#include "edid_modes.h"

#ifndef PF_NO_EDID

/* The core asks no memcmp or strcmp of the C library. */
static bool bytes_equal(const void *a, const void *b, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (((const uint8_t *)a)[i] != ((const uint8_t *)b)[i]) {
            return false;
        }
    }
    return true;
}

static bool texts_equal(const char *a, const char *b) {
    while (*a != '\0' && *a == *b) {
        a++;
        b++;
    }
    return *a == *b;
}

static bool checksum_holds(const uint8_t *block) {
    uint32_t sum = 0;
    for (size_t i = 0; i < PF_EDID_BLOCK_SIZE; i++) {
        sum += block[i];
    }
    return sum % 256 == 0;
}

static bool checksums_hold(const uint8_t *blocks, size_t block_count) {
    for (size_t i = 0; i < block_count; i++) {
        if (!checksum_holds(blocks + i * PF_EDID_BLOCK_SIZE)) {
            return false;
        }
    }
    return true;
}

/* Sets the members that say which blocks there are. */
static pf_status find_blocks(pf_edid *edid, const uint8_t *base, size_t size, uint32_t flags) {
    static const uint8_t header[] = {0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};
    if (size < PF_EDID_BLOCK_SIZE) {
        return PF_ERROR_EDID_SHORT;
    }
    if (!bytes_equal(base, header, sizeof header)) {
        return PF_ERROR_EDID_HEADER;
    }

    const uint32_t announced = 1U + base[PF_EDID_EXTENSION_COUNT];
    edid->blocks = base;
    edid->block_count = pf_clamp(size / PF_EDID_BLOCK_SIZE, announced);
    edid->missing_blocks = announced - edid->block_count;

    if ((flags & PF_EDID_IGNORE_CHECKSUMS) == 0 && !checksums_hold(base, edid->block_count)) {
        return PF_ERROR_EDID_CHECKSUM;
    }
    if (base[PF_EDID_VERSION] != 1) {
        return PF_ERROR_EDID_VERSION;
    }
    return PF_OK;
}

pf_status pf_edid_parse(pf_edid *edid, const void *bytes, size_t size, uint32_t flags) {
    if (bytes == NULL || (flags & ~PF_EDID_IGNORE_CHECKSUMS) != 0) {
        return PF_ERROR_ARGUMENT;
    }
    pf_status status = pf_struct_check(edid, PF_EDID_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    pf_edid parsed = {0};
    status = find_blocks(&parsed, bytes, size, flags);
    if (status != PF_OK) {
        return status;
    }

    parsed.mode_count = pf_search_modes(&parsed, 0).count;
    if (parsed.mode_count == 0) {
        return PF_ERROR_EDID_NO_TIMING;
    }

    pf_edid_read_identity(bytes, &parsed);
    pf_struct_export(edid, &parsed);
    return PF_OK;
}

/* The default is moved to the front, so those that came before it each move back by one. */
static uint32_t position_of_mode(uint32_t index, uint32_t default_position) {
    if (index == 0) {
        return default_position;
    }
    return index <= default_position ? index - 1 : index;
}

pf_status pf_edid_get_mode(const pf_edid *edid, uint32_t index, pf_edid_mode *mode) {
    if (edid == NULL || mode == NULL || edid->blocks == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    pf_edid whole;
    pf_status status = pf_struct_import(&whole, edid, PF_EDID_GROWTH);
    if (status != PF_OK) {
        return status;
    }
    status = pf_struct_check(mode, PF_EDID_MODE_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    const struct pf_mode_search survey = pf_search_modes(&whole, 0);
    if (index >= survey.count) {
        return PF_ERROR_EDID_NO_TIMING;
    }

    const uint32_t position = position_of_mode(index, survey.default_position);
    const struct pf_mode_search search = pf_search_modes(&whole, position);
    pf_struct_export(mode, &search.found);
    return PF_OK;
}

static bool has_mode(const pf_panel *panel, const pf_timing *timing) {
    for (size_t i = 0; i < panel->mode_count; i++) {
        if (bytes_equal(&panel->modes[i], timing, sizeof *timing)) {
            return true;
        }
    }
    return false;
}

static bool describes(const pf_edid *edid, const pf_timing *timing, const pf_panel *panel) {
    const bool named =
        texts_equal(panel->edid_name, edid->name) || texts_equal(panel->model, edid->name);
    return named && panel->edid_product == edid->product &&
           texts_equal(panel->edid_manufacturer, edid->manufacturer) && has_mode(panel, timing);
}

const pf_panel *pf_edid_find_panel(const pf_edid *edid) {
    pf_edid_mode mode = {.size = sizeof mode};
    if (pf_edid_get_mode(edid, 0, &mode) != PF_OK) {
        return NULL;
    }

    for (size_t i = 0; pf_panel_at(i) != NULL; i++) {
        if (describes(edid, &mode.timing, pf_panel_at(i))) {
            return pf_panel_at(i);
        }
    }
    return NULL;
}

#endif
