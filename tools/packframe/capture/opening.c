#include "capture/opening.h"

#include "capture/format.h"
#include "capture/readers.h"
#include "capture/spool.h"
#include "io/input.h"

#include <string.h>

static bool open_file(struct capture *capture, const char *path) {
    capture->name = input_name(path);
    capture->file = input_open(path);
    if (capture->file == NULL) {
        return false;
    }
    return make_seekable(capture);
}

static bool read_as(struct capture *capture, enum stream_format format) {
    switch (format) {
    case FORMAT_PFS:
        return read_pfs_capture(capture);
    case FORMAT_HEX:
        return read_hex_capture(capture);
    default:
        return read_raw_capture(capture);
    }
}

bool capture_open(struct capture *capture, const struct capture_request *request) {
    memset(capture, 0, sizeof *capture);
    capture->request = request->link;
    capture->columns = request->columns;
    if (request->link.edp.bpc != 0) {
        capture->decoder_flags = PF_DECODE_FORCE_DEPTH;
    }

    capture->has_screen = request->has_screen;
    if (capture->has_screen && !read_description(&request->description, &capture->screen)) {
        return false;
    }

    if (!open_file(capture, request->path)) {
        return false;
    }

    enum stream_format format = request->format;
    if (!settle_format(capture, request->path, &format)) {
        return false;
    }
    return read_as(capture, format);
}
