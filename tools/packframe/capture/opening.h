/* Opens a capture with the reader for its format. */
#ifndef CAPTURE_OPENING_H
#define CAPTURE_OPENING_H

#include "capture/capture.h"
#include "description/reading.h"
#include "stream/writer.h"

struct capture_request {
    const char *path;
    enum stream_format format; /* FORMAT_UNKNOWN to go by its content */
    const char *columns;       /* the text of --columns, or NULL */
    bool has_screen;
    struct description_request description;
    struct link_request link;
};

/* Close the capture either way. */
bool capture_open(struct capture *capture, const struct capture_request *request);

#endif
