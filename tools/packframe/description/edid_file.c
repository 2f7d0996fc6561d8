#include "description/edid_file.h"

#include "description/edid/binary.h"
#include "description/edid/choice.h"
#include "description/edid/paste.h"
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

/* The display's first connector of that kind, or NULL. */
static const char *connector_of_kind(const struct display *display, const char *kind) {
    for (size_t i = 0; i < display->connector_count; i++) {
        if (connector_is(&display->connectors[i], kind)) {
            return display->connectors[i].name;
        }
    }
    return NULL;
}

/* Many panels' EDIDs name no interface, but the driver that read them knew it. */
static void take_link_from_connector(const struct display *display, struct described_mode *mode) {
    const char *edp = connector_of_kind(display, "eDP");
    const char *lvds = connector_of_kind(display, "LVDS");
    const bool is_stated = mode->link.edp || mode->link.lvds_links != 0;
    if (is_stated || (edp != NULL) == (lvds != NULL)) {
        return;
    }

    mode->link.edp = edp != NULL;
    mode->link.lvds = lvds != NULL;
    add_notice(mode, "the EDID names no link, but its connector, %s, is %s",
               edp != NULL ? edp : lvds, edp != NULL ? "eDP" : "LVDS");
}

static bool check_dump(const char *name, const struct edid_dump *dump) {
    if (dump->form != NULL && dump->size < EDID_BLOCK_SIZE) {
        return failure(
            "%s: the %s from line %u breaks off after %zu bytes; an EDID has at least 128", name,
            dump->form, dump->line, dump->size);
    }
    if (dump->spans_gap) {
        warning(
            "%s: the %s from line %u looks cut, but is read, as its length and checksums are right",
            name, dump->form, dump->line);
    }
    return true;
}

static bool read_display(const char *name, const struct display *display, bool ignore_checksum,
                         struct screen_description *screen) {
    const struct edid_dump *dump = display->dump;
    if (!check_dump(name, dump)) {
        return false;
    }

    pf_edid edid = {.size = sizeof edid};
    if (!parse_blocks(name, dump->bytes, dump->size, ignore_checksum, &edid)) {
        return false;
    }
    if (edid.mode_count > MAX_MODES) {
        return failure("%s has more than the limit of %d modes", name, MAX_MODES);
    }
    if (!take_modes(&edid, screen)) {
        return false;
    }

    screen->panel = pf_edid_find_panel(&edid);
    for (uint32_t i = 0; i < screen->mode_count && screen->panel == NULL; i++) {
        take_link_from_connector(display, &screen->modes[i]);
    }

    snprintf(screen->name, sizeof screen->name, "%.*s", (int)sizeof edid.name,
             name_of_edid(&edid).text);
    screen->from_edid = true;
    screen->edid = edid;
    screen->edid.blocks = NULL; /* the bytes do not outlive this call */
    return true;
}

bool read_edid_bytes(const char *name, const uint8_t *bytes, size_t size,
                     const struct edid_request *request, struct screen_description *screen) {
    struct dump_list list = {0};
    struct display display;

    bool read = find_dumps(name, bytes, size, &list);
    if (read) {
        read = choose_display(name, &list, request->connector, &display);
    }
    if (read) {
        read = read_display(name, &display, request->ignore_checksum, screen);
    }
    free_dumps(&list);
    return read;
}

/* Without its NULs and byte-order mark, even UTF-16 or a binary file converts with no complaint.
 * NULL if nothing is left. */
static char *text_to_search(const uint8_t *bytes, size_t size) {
    uint8_t *narrow = malloc(size + 1);
    if (narrow == NULL) {
        return NULL;
    }

    size_t length = 0;
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] != 0 && bytes[i] != 0xFE && bytes[i] != 0xFF) {
            narrow[length++] = bytes[i];
        }
    }

    char *text = length > 0 ? text_from_bytes("", narrow, length) : NULL;
    free(narrow);
    return text;
}

bool looks_like_edid(const uint8_t *bytes, size_t size) {
    if (binary_edid_start(bytes, size) < size) {
        return true;
    }

    char *text = text_to_search(bytes, size);
    if (text == NULL) {
        return false;
    }

    struct dump_list list = {0};
    find_text_dumps(text, &list);
    const bool found = list.count > 0;
    free_dumps(&list);
    free(text);
    return found;
}
