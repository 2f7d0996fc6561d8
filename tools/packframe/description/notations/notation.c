#include "description/notations/notation.h"

#include "description/device_tree.h"
#include "description/edid_file.h"
#include "description/modeline.h"
#include "description/notations/c/structs.h"
#include "description/notations/paste.h"
#include "description/notations/readers.h"
#include "io/text.h"

#include <stdlib.h>
#include <string.h>

static bool holds_compiled_tree(const struct input *input) {
    return is_compiled_tree(input->bytes, input->size);
}

static bool read_compiled_tree(struct input *input, struct screen_description *screen) {
    return parse_compiled_tree(input->name, input->bytes, input->size, screen);
}

/* A tree without a timing must not hide another notation in the same paste. */
static bool holds_tree_with_timing(const struct input *input) {
    return input->pasted != NULL && strstr(input->pasted, "-porch") != NULL &&
           looks_like_device_tree(input->pasted);
}

static bool read_tree(struct input *input, struct screen_description *screen) {
    return parse_device_tree(input->name, input->pasted, screen);
}

static bool holds_edid(const struct input *input) {
    return looks_like_edid(input->bytes, input->size);
}

static bool read_edid(struct input *input, struct screen_description *screen) {
    return read_edid_bytes(input->name, input->bytes, input->size, input->edid, screen);
}

#define WHOLE(holds, read) .input_holds = (holds), .read_whole = (read)
#define TEXT(holds, read) .text_holds = (holds), .read_text = (read)

/* Of several in one input, the first is read. Source code comes first, since its comments may
 * quote anything, and then the EDID, from which the modes in a log or a listing were made. */
static const struct notation notations[] = {
    {"device-tree", "a compiled device tree", INPUT_DEVICE_TREE,
     WHOLE(holds_compiled_tree, read_compiled_tree)},
    {"drm-display-mode", "a drm_display_mode initialiser", INPUT_TIMING,
     TEXT(holds_drm_display_mode, read_c_structs)},
    {"display-timing", "a display_timing initialiser", INPUT_TIMING,
     TEXT(holds_display_timing, read_c_structs)},
    {"fb-videomode", "an fb_videomode initialiser", INPUT_TIMING,
     TEXT(holds_fb_videomode, read_c_structs)},
    {"pf-timing", "a pf_timing initialiser", INPUT_TIMING, TEXT(holds_pf_timing, read_c_structs)},
    {"device-tree", "a device tree", INPUT_DEVICE_TREE, WHOLE(holds_tree_with_timing, read_tree)},
    {"edid", "an EDID", INPUT_EDID, WHOLE(holds_edid, read_edid)},
    {"xrandr", "an xrandr mode block", INPUT_TIMING, TEXT(holds_xrandr, read_xrandr)},
    {"modetest", "modetest's table of modes", INPUT_TIMING, TEXT(holds_modetest, read_modetest)},
    {"drm-log", "a drm log or debugfs mode line", INPUT_TIMING, TEXT(holds_drm_log, read_drm_log)},
    {"u-boot", "a U-Boot mode string", INPUT_TIMING, TEXT(holds_u_boot, read_u_boot)},
    {"raspberry-pi", "a Raspberry Pi hdmi_timings or dpi_timings line", INPUT_TIMING,
     TEXT(holds_raspberry_pi, read_raspberry_pi)},
    {"modeline", "an X modeline", INPUT_MODELINE, TEXT(holds_modeline, read_modelines)},
    {"xorg-mode", "an xorg.conf Mode section", INPUT_TIMING, TEXT(holds_xorg_mode, read_xorg_mode)},
    {"fbset", "an fbset mode", INPUT_TIMING, TEXT(holds_fbset, read_fbset)},
};
#define NOTATIONS (sizeof notations / sizeof *notations)
_Static_assert(NOTATIONS <= MAX_NOTATIONS, "recognise() lists them all");

bool open_input(struct input *input, const uint8_t *bytes, size_t size) {
    input->bytes = bytes;
    input->size = size;
    if (size == 0 || !is_text(bytes, size)) {
        return true;
    }

    input->pasted = text_from_bytes(input->name, bytes, size);
    if (input->pasted == NULL) {
        return false;
    }
    strip_margins(input->pasted);

    const size_t text_size = strlen(input->pasted) + 1;
    input->patched = malloc(text_size);
    if (input->patched == NULL) {
        return failure("out of memory");
    }
    memcpy(input->patched, input->pasted, text_size);
    strip_markup(input->patched);
    input->lost_lines = apply_patch(input->patched);
    return true;
}

void close_input(struct input *input) {
    free(input->pasted);
    free(input->patched);
}

static bool holds(const struct notation *notation, const struct input *input) {
    if (notation->input_holds != NULL) {
        return notation->input_holds(input);
    }
    return input->patched != NULL && notation->text_holds(input->patched);
}

size_t recognise(const struct input *input, const struct notation *found[MAX_NOTATIONS]) {
    size_t count = 0;
    for (size_t i = 0; i < NOTATIONS; i++) {
        if (holds(&notations[i], input)) {
            found[count++] = &notations[i];
        }
    }
    return count;
}

const struct notation *notation_of_option(enum input_option option) {
    /* From the end, where the text form of a tree is. */
    for (size_t i = NOTATIONS; i-- > 0;) {
        if (notations[i].option == option) {
            return &notations[i];
        }
    }
    return NULL;
}

const struct notation *nearest_notation(const struct input *input) {
    if (input->pasted == NULL) {
        return NULL;
    }
    if (looks_like_device_tree(input->pasted)) {
        return notation_of_option(INPUT_DEVICE_TREE);
    }
    return holds_modeline_figures(input->patched) ? notation_of_option(INPUT_MODELINE) : NULL;
}

static bool names_connectors(const struct notation *notation) {
    return notation->read_whole == read_edid || notation->read_text == read_xrandr ||
           notation->read_text == read_modetest;
}

static void announce_default(const struct mode_list *list) {
    static const char *const defaults[] = {[RANK_PLAIN] = "first",
                                           [RANK_PREFERRED] = "first preferred one",
                                           [RANK_CURRENT] = "first one in use"};
    if (list->screen->mode_count > 1) {
        notice("%s has %u modes, and mode 0 is the %s; --mode chooses", list->name,
               list->screen->mode_count, defaults[list->best_rank]);
    }
}

static bool read_patched_text(const struct notation *notation, const struct input *input,
                              struct screen_description *screen) {
    if (input->lost_lines) {
        notice("%s: read as a patch, without its - lines", input->name);
    }

    struct mode_list list = {.name = input->name,
                             .text = input->patched,
                             .screen = screen,
                             .connector = input->edid->connector};
    if (!notation->read_text(&list)) {
        return false;
    }
    if (screen->mode_count == 0 && list.connector != NULL) {
        return usage_failure("--connector: %s has no mode on '%s'", input->name, list.connector);
    }
    if (screen->mode_count == 0) {
        return failure("%s holds no whole timing", input->name);
    }

    finish_list(&list);
    announce_default(&list);
    return true;
}

bool read_notation(const struct notation *notation, struct input *input,
                   struct screen_description *screen) {
    if (input->edid->connector != NULL && !names_connectors(notation)) {
        return usage_failure("--connector does not apply to %s; --mode chooses among its modes",
                             notation->title);
    }

    screen->notation = notation->id;
    if (notation->read_whole != NULL) {
        return notation->read_whole(input, screen);
    }
    return read_patched_text(notation, input, screen);
}
