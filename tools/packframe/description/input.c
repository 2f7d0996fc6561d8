#include "description/input.h"

#include "description/notations/notation.h"
#include "description/notations/stranger.h"
#include "io/input.h"
#include "io/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A kernel log with drm.debug on runs to several MiB; the largest trees have about one. */
#define MAX_INPUT_MIB 16

#define FORMS                                                                                      \
    "--timing reads an EDID, a device tree, a modeline, a drm log, the output of xrandr "          \
    "--verbose, modetest or fbset, a drm_display_mode, display_timing or fb_videomode "            \
    "initialiser, a U-Boot mode string, and hdmi_timings or dpi_timings"

static const struct {
    const char *name, *wants;
} options[] = {
    [INPUT_TIMING] = {"--timing", "timing that can be read"},
    [INPUT_EDID] = {"--edid", "EDID"},
    [INPUT_MODELINE] = {"--modeline", "modeline"},
    [INPUT_DEVICE_TREE] = {"--dts", "device tree"},
};

/* What the input seems to be if it is in no notation; or NULL. */
static const char *name_stranger(const struct input *input) {
    const char *kind = name_strange_file(input->bytes, input->size);
    if (input->pasted == NULL) {
        return kind != NULL ? kind : "binary data, as it has a NUL byte";
    }

    /* Any text may start with the letters that mark some kinds of file. */
    if (kind != NULL && !isalpha(input->bytes[0])) {
        return kind;
    }
    if (input->pasted[strspn(input->pasted, SPACES)] == '\0') {
        return "empty";
    }
    return name_strange_text(input->pasted);
}

static bool refuse_stranger(const struct input *input, enum input_option option, const char *kind) {
    return failure("%s holds no %s: it seems to be %s. " FORMS, input->name, options[option].wants,
                   kind);
}

static void announce(const struct input *input, const struct notation *const *found, size_t count) {
    notice("%s: read as %s", input->name, found[0]->title);

    for (size_t i = 1; i < count; i++) {
        const bool is_read_too =
            found[i]->read_text != NULL && found[i]->read_text == found[0]->read_text;
        if (is_read_too) {
            notice("%s: it also holds %s, which is among its modes", input->name, found[i]->title);
        } else if (found[i]->option != INPUT_TIMING) {
            notice("%s: it also holds %s; %s reads that instead", input->name, found[i]->title,
                   options[found[i]->option].name);
        } else {
            notice("%s: it also holds %s; to read that instead, give it alone", input->name,
                   found[i]->title);
        }
    }
}

static bool read_any(struct input *input, struct screen_description *screen) {
    const struct notation *found[MAX_NOTATIONS];
    const size_t count = recognise(input, found);
    if (count > 0) {
        announce(input, found, count);
        return read_notation(found[0], input, screen);
    }

    const char *stranger = name_stranger(input);
    const struct notation *nearest = nearest_notation(input);
    const bool is_tree = nearest != NULL && nearest->option == INPUT_DEVICE_TREE;
    if (nearest != NULL && (is_tree || stranger == NULL)) {
        announce(input, &nearest, 1);
        return read_notation(nearest, input, screen);
    }
    return refuse_stranger(input, INPUT_TIMING,
                           stranger != NULL ? stranger : "text of another kind");
}

/* For --edid, --modeline and --dts. */
static bool read_one(struct input *input, enum input_option option,
                     struct screen_description *screen) {
    const struct notation *found[MAX_NOTATIONS];
    const size_t count = recognise(input, found);
    for (size_t i = 0; i < count; i++) {
        if (found[i]->option == option) {
            return read_notation(found[i], input, screen);
        }
    }
    if (count > 0) {
        return failure("%s holds no %s: it seems to be %s, which --timing reads", input->name,
                       options[option].wants, found[0]->title);
    }

    /* Unless it is plainly something else, the option's own reader can best say what is wrong. */
    const struct notation *own = notation_of_option(option);
    const char *stranger = name_stranger(input);
    if (stranger != NULL && nearest_notation(input) != own) {
        return refuse_stranger(input, option, stranger);
    }

    const bool read = read_notation(own, input, screen);
    if (!read) {
        notice(FORMS);
    }
    return read;
}

bool read_input_bytes(const struct input_request *request, const char *name, const uint8_t *bytes,
                      size_t size, struct screen_description *screen) {
    if (size == 0) {
        return failure("%s is empty. " FORMS, name);
    }

    struct input input = {.name = name, .edid = &request->edid};
    bool read = open_input(&input, bytes, size);
    if (read && request->option == INPUT_TIMING) {
        read = read_any(&input, screen);
    } else if (read) {
        read = read_one(&input, request->option, screen);
    }
    close_input(&input);
    return read;
}

static bool has_extension(const char *argument) {
    const char *dot = strrchr(argument, '.');
    if (dot == NULL || !isalpha((unsigned char)dot[1])) {
        return false;
    }
    return strpbrk(dot, SPACES) == NULL;
}

/* Either may have spaces or none, and base64 has slashes, so what the words hold decides. */
static bool reads_as_text(const char *argument) {
    struct input input = {.name = argument};
    const struct notation *found[MAX_NOTATIONS];
    if (!open_input(&input, (const uint8_t *)argument, strlen(argument))) {
        close_input(&input);
        return false;
    }

    bool is_text = recognise(&input, found) > 0 || strchr(argument, '\n') != NULL;
    if (!is_text && input.pasted != NULL && !has_extension(argument) &&
        strchr(argument, '/') == NULL) {
        const bool has_figures =
            strpbrk(argument, BLANKS) != NULL && strpbrk(argument, DECIMAL_DIGITS) != NULL;
        is_text = has_figures || name_strange_text(input.pasted) != NULL;
    }
    close_input(&input);
    return is_text;
}

static bool is_text_itself(const char *argument) {
    return !path_is_dash(argument) && !input_exists(argument) && reads_as_text(argument);
}

const char *name_of_input(const struct input_request *request) {
    const char *argument = request->argument;
    return is_text_itself(argument) ? options[request->option].name : input_name(argument);
}

static bool folder_has(const char *folder, const char *file) {
    char path[FILENAME_MAX];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, file);
    return length > 0 && (size_t)length < sizeof path && input_exists(path);
}

/* Linux shows a tree and a connector as folders, which are easily taken for the thing itself. */
static bool check_not_a_system_folder(const char *path) {
    if (folder_has(path, "compatible") || folder_has(path, "hactive")) {
        return failure("%s is a device tree as a directory; give /sys/firmware/fdt, or convert it "
                       "with: dtc -I fs -O dts %s",
                       path, path);
    }
    if (folder_has(path, "edid")) {
        return failure("%s is a directory; give the file 'edid' in it", path);
    }
    return true;
}

bool read_input(const struct input_request *request, struct screen_description *screen) {
    const char *argument = request->argument;
    if (is_text_itself(argument)) {
        return read_input_bytes(request, options[request->option].name, (const uint8_t *)argument,
                                strlen(argument), screen);
    }
    if (!check_not_a_system_folder(argument)) {
        return false;
    }

    size_t size = 0;
    uint8_t *bytes = read_file_up_to(argument, MAX_INPUT_MIB, &size);
    if (bytes == NULL) {
        return false;
    }

    const bool read = read_input_bytes(request, input_name(argument), bytes, size, screen);
    free(bytes);
    return read;
}
