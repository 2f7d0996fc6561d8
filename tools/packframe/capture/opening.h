/* Opens a capture with the reader for its format. */
#ifndef CAPTURE_OPENING_H
#define CAPTURE_OPENING_H

#include "capture/format.h"
#include "description/reading.h"

struct capture_request {
    const char *path;
    enum capture_format format; /* CAPTURE_UNKNOWN to go by its content */
    const char *columns;        /* the text of --columns, or NULL */
    uint32_t window;            /* that of --window, or 0 */
    bool has_screen;
    struct description_request description;
    struct link_request link;
};

/* Close the capture either way. */
bool capture_open(struct capture *capture, const struct capture_request *request);

#endif
