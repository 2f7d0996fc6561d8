/* From what the user gave, a file or the text itself, to the reader of its notation. */
#ifndef DESCRIPTION_INPUT_H
#define DESCRIPTION_INPUT_H

#include "description/description.h"

/* The option that names the input, which says what notations it may be in. */
enum input_option {
    INPUT_TIMING, /* any */
    INPUT_EDID,
    INPUT_MODELINE,
    INPUT_DEVICE_TREE
};

/* How to read an EDID, whichever option brings it. */
struct edid_request {
    bool ignore_checksum;
    const char *connector; /* which of several, by name or number; or NULL */
};

struct input_request {
    enum input_option option;
    const char *argument; /* a path, or the text itself; or NULL */
    struct edid_request edid;
};

/* What messages call the input. */
const char *name_of_input(const struct input_request *request);

/* Adds at least one mode to `screen`, or fails. */
bool read_input(const struct input_request *request, struct screen_description *screen);

/* The same from memory; the request's argument is not used. */
bool read_input_bytes(const struct input_request *request, const char *name, const uint8_t *bytes,
                      size_t size, struct screen_description *screen);

#endif
