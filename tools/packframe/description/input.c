#include "description/input.h"

#include "description/device_tree.h"
#include "description/edid_file.h"
#include "description/modeline.h"
#include "io/input.h"
#include "io/text.h"

#include <stdlib.h>
#include <string.h>

typedef bool text_parser(const char *name, char *text, struct screen_description *screen);

/* Frees `text`, which is NULL if reading it failed. */
static bool parse_and_free(text_parser *parse, const char *name, char *text,
                           struct screen_description *screen) {
    if (text == NULL) {
        return false;
    }

    const bool parsed = parse(name, text, screen);
    free(text);
    return parsed;
}

static bool parse_file(text_parser *parse, const char *path, struct screen_description *screen) {
    return parse_and_free(parse, input_name(path), read_text_file(path), screen);
}

/* A modeline has spaces in it, but so may the name of a file that holds one. */
static bool is_text_itself(const struct input_request *request) {
    const bool has_space = strpbrk(request->argument, " \t\n") != NULL;
    return request->option == INPUT_MODELINE && has_space && !input_exists(request->argument);
}

const char *name_of_input(const struct input_request *request) {
    return is_text_itself(request) ? "--modeline" : input_name(request->argument);
}

static bool read_modelines(const struct input_request *request, struct screen_description *screen) {
    if (!is_text_itself(request)) {
        return parse_file(parse_modelines, request->argument, screen);
    }

    const char *name = name_of_input(request);
    char *text = text_from_bytes(name, request->argument, strlen(request->argument));
    return parse_and_free(parse_modelines, name, text, screen);
}

bool read_input(const struct input_request *request, struct screen_description *screen) {
    switch (request->option) {
    case INPUT_EDID:
        return read_edid_file(request->argument, &request->edid, screen);
    case INPUT_MODELINE:
        return read_modelines(request, screen);
    case INPUT_DEVICE_TREE:
        return parse_file(parse_device_tree, request->argument, screen);
    default:
        return failure("unknown notation");
    }
}
