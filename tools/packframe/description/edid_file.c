#include "description/edid_file.h"

#include "description/edid_text.h"
#include "io/input.h"
#include "io/report.h"
#include "io/text.h"

#include <stdlib.h>

static bool parse_blocks(const char *name, const uint8_t *bytes, size_t size, bool ignore_checksum,
                         pf_edid *edid) {
    pf_status status = pf_edid_parse(edid, bytes, size, 0);
    if (status == PF_ERROR_EDID_CHECKSUM) {
        if (!ignore_checksum) {
            return failure(
                "%s: %s, which usually means a bad read; read it again, or give --ignore-checksum",
                name, pf_status_text(status));
        }
        warning("%s: %s", name, pf_status_text(status));
        status = pf_edid_parse(edid, bytes, size, PF_EDID_IGNORE_CHECKSUMS);
    }
    if (status != PF_OK) {
        return failure("%s: %s", name, pf_status_text(status));
    }

    if (edid->missing_blocks != 0) {
        warning("%s lacks %u of the extension blocks that it announces, and any modes in them",
                name, edid->missing_blocks);
    }
    return true;
}

/* One direction of a mode, as the library fitted it into the blanking. */
struct fitted_axis {
    const char *name;
    uint32_t front, front_cut;
    uint32_t sync, sync_cut;
};

static void warn_of_cut(struct fitted_axis axis, struct described_mode *mode) {
    if (axis.front_cut == 0 && axis.sync_cut == 0) {
        return;
    }

    struct phrase sync = {""};
    if (axis.sync_cut != 0) {
        sync = phrase_of(", the sync cut from %u to %u", axis.sync + axis.sync_cut, axis.sync);
    }
    struct phrase front = {""};
    if (axis.front_cut != 0) {
        front = phrase_of(", the front porch cut from %u to %u", axis.front + axis.front_cut,
                          axis.front);
    }
    add_warning(mode, "the EDID's %s back porch is negative; the total is kept%s%s", axis.name,
                sync.text, front.text);
}

static void warn_of_cuts(const pf_edid_mode *found, struct described_mode *mode) {
    const pf_timing *timing = &found->timing;
    warn_of_cut((struct fitted_axis){"horizontal", timing->hfront, found->hfront_cut, timing->hsync,
                                     found->hsync_cut},
                mode);
    warn_of_cut((struct fitted_axis){"vertical", timing->vfront, found->vfront_cut, timing->vsync,
                                     found->vsync_cut},
                mode);
}

static bool take_modes(const pf_edid *edid, struct screen_description *screen) {
    pf_edid_mode found = {.size = sizeof found};
    for (uint32_t i = 0; pf_edid_get_mode(edid, i, &found) == PF_OK; i++) {
        struct described_mode *mode = add_mode(screen, &found.timing);
        if (mode == NULL) {
            return false;
        }

        mode->flags = found.flags;
        mode->link = (struct link_statement){
            .edp = edid->interface_type == PF_EDID_INTERFACE_DISPLAYPORT,
            .lvds_links = edid->lvds_links,
            .bpc = edid->bpc,
        };
        warn_of_cuts(&found, mode);
    }
    return true;
}

static void take_name(const pf_edid *edid, struct screen_description *screen) {
    if (edid->name[0] != '\0') {
        snprintf(screen->name, sizeof screen->name, "%s", edid->name);
    } else {
        snprintf(screen->name, sizeof screen->name, "%s%04X", edid->manufacturer, edid->product);
    }
}

static bool read_binary(const char *name, const uint8_t *bytes, size_t size, bool ignore_checksum,
                        struct screen_description *screen) {
    pf_edid edid = {.size = sizeof edid};
    if (!parse_blocks(name, bytes, size, ignore_checksum, &edid)) {
        return false;
    }
    if (edid.mode_count > MAX_MODES) {
        return failure("%s has more than the limit of %d modes", name, MAX_MODES);
    }

    if (!take_modes(&edid, screen)) {
        return false;
    }
    take_name(&edid, screen);
    screen->panel = pf_edid_find_panel(&edid);
    screen->from_edid = true;
    screen->edid = edid;
    screen->edid.blocks = NULL; /* the bytes do not outlive this call */
    return true;
}

static bool read_dump(const char *name, const uint8_t *bytes, size_t size, bool ignore_checksum,
                      struct screen_description *screen) {
    char *text = text_from_bytes(name, bytes, size);
    if (text == NULL) {
        return false;
    }

    uint8_t edid[MAX_EDID_SIZE];
    size_t edid_size = 0;
    const bool parsed = parse_edid_text(name, text, edid, &edid_size);
    free(text);
    if (!parsed) {
        return false;
    }
    return read_binary(name, edid, edid_size, ignore_checksum, screen);
}

/* No text in any encoding has FF FF near its start, and even a damaged header does. */
static bool is_binary(const uint8_t *bytes, size_t size) {
    for (size_t i = 1; i < size && i < EDID_HEADER_SIZE; i++) {
        if (bytes[i - 1] == 0xFF && bytes[i] == 0xFF) {
            return true;
        }
    }
    return false;
}

bool looks_like_edid(const uint8_t *bytes, size_t size) {
    if (is_binary(bytes, size)) {
        return true;
    }

    /* Without its NUL bytes, text in UTF-16 or UTF-32 is plain enough to search. */
    char *text = calloc(size + 1, 1);
    if (text == NULL) {
        return false;
    }
    size_t length = 0;
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] != 0) {
            text[length++] = (char)bytes[i];
        }
    }

    const bool found = has_edid_header(text);
    free(text);
    return found;
}

bool read_edid_bytes(const char *name, const uint8_t *bytes, size_t size,
                     const struct edid_request *request, struct screen_description *screen) {
    const bool ignore_checksum = request->ignore_checksum;
    if (is_binary(bytes, size)) {
        return read_binary(name, bytes, size, ignore_checksum, screen);
    }
    return read_dump(name, bytes, size, ignore_checksum, screen);
}

bool read_edid_file(const char *path, const struct edid_request *request,
                    struct screen_description *screen) {
    size_t size = 0;
    uint8_t *bytes = read_small_file(path, &size);
    if (bytes == NULL) {
        return false;
    }

    const bool read = read_edid_bytes(input_name(path), bytes, size, request, screen);
    free(bytes);
    return read;
}
