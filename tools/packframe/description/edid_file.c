#include "description/edid_file.h"

#include "cli/report.h"
#include "description/edid_text.h"
#include "io/input.h"
#include "io/text.h"

#include <stdlib.h>
#include <string.h>

static bool read_binary(const char *name, const uint8_t *bytes, size_t size, bool ignore_checksum,
                        struct screen_description *screen) {
    pf_edid edid = {.size = sizeof edid};
    pf_status status = pf_edid_parse(&edid, bytes, size, 0);
    if (status == PF_ERROR_EDID_CHECKSUM && !ignore_checksum) {
        return failure(
            "%s: %s, which usually means a bad read; read it again, or give --ignore-checksum",
            name, pf_status_text(status));
    }
    if (status == PF_ERROR_EDID_CHECKSUM) {
        warning("%s: %s", name, pf_status_text(status));
        status = pf_edid_parse(&edid, bytes, size, PF_EDID_IGNORE_CHECKSUMS);
    }
    if (status != PF_OK) {
        return failure("%s: %s", name, pf_status_text(status));
    }
    if (edid.missing_blocks != 0) {
        warning("%s lacks %u of the extension blocks that it announces, and any modes in them",
                name, edid.missing_blocks);
    }
    if (edid.mode_count > MAX_MODES) {
        return failure("%s has more than the limit of %d modes", name, MAX_MODES);
    }
    for (uint32_t i = 0; i < edid.mode_count; i++) {
        screen->modes[i].size = sizeof screen->modes[i];
        screen->mode_count += pf_edid_get_mode(&edid, i, &screen->modes[i]) == PF_OK;
    }
    if (edid.name[0] != '\0') {
        snprintf(screen->name, sizeof screen->name, "%s", edid.name);
    } else {
        snprintf(screen->name, sizeof screen->name, "%s%04X", edid.manufacturer, edid.product);
    }
    screen->panel = pf_edid_find_panel(&edid);
    screen->from_edid = true;
    screen->edid = edid;
    screen->edid.blocks = NULL;
    return true;
}

/* No text in any encoding has FF FF near its start, and even a damaged header does. */
static bool is_binary(const uint8_t *bytes, size_t size) {
    return memmem(bytes, size < 8 ? size : 8, "\xFF\xFF", 2) != NULL;
}

bool read_edid_bytes(const char *name, const uint8_t *bytes, size_t size, bool ignore_checksum,
                     struct screen_description *screen) {
    if (is_binary(bytes, size)) {
        return read_binary(name, bytes, size, ignore_checksum, screen);
    }
    char *text = text_from_bytes(name, bytes, size);
    uint8_t edid[MAX_EDID_SIZE];
    size_t edid_size = 0;
    const bool ok = text != NULL && parse_edid_text(name, text, edid, &edid_size) &&
                    read_binary(name, edid, edid_size, ignore_checksum, screen);
    free(text);
    return ok;
}

bool read_edid_file(const char *path, bool ignore_checksum, struct screen_description *screen) {
    size_t size = 0;
    uint8_t *bytes = read_small_file(path, &size);
    const bool ok =
        bytes != NULL && read_edid_bytes(input_name(path), bytes, size, ignore_checksum, screen);
    free(bytes);
    return ok;
}
