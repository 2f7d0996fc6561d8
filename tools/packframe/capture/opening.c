#include "capture/opening.h"

#include "capture/headerless.h"
#include "capture/readers.h"
#include "capture/spool.h"
#include "capture/vcd/vcd_capture.h"
#include "io/input.h"
#include "setup/setup.h"

#include <string.h>

static bool open_file(struct capture *capture, const struct capture_request *request) {
    capture->name = input_name(request->path);
    capture->file = input_open(request->path);
    if (capture->file == NULL) {
        return false;
    }
    return make_seekable(capture, request->format);
}

static bool check_options_suit(const struct capture *capture, enum capture_format format) {
    if (capture->columns != NULL && (format == CAPTURE_PFS || format == CAPTURE_RAW)) {
        return usage_failure("--columns is for text and waveforms, and %s is %s", capture->name,
                             capture_format_name(format));
    }
    if (capture->window != 0 && format != CAPTURE_ILA) {
        return usage_failure("--window is for a Vivado ILA export, and %s is none", capture->name);
    }
    return true;
}

/* This comes before any reader looks for a column that cannot be there. */
static bool check_clock_lane_exists(const struct capture *capture) {
    uint32_t link = 0;
    if (has_clock_lane(capture->request.words) && find_named_link(capture, &link) &&
        link_family_of(link) != FAMILY_LVDS) {
        return usage_failure("--clock-lane is for LVDS, and the link is %s", pf_link_name(link));
    }
    return true;
}

static bool read_as(struct capture *capture, enum capture_format format) {
    switch (format) {
    case CAPTURE_PFS:
        return read_pfs_capture(capture);
    case CAPTURE_RAW:
        return read_raw_capture(capture);
    case CAPTURE_VCD:
        return read_vcd_capture(capture);
    default:
        return read_text_capture(capture, dialect_of_format(format));
    }
}

bool capture_open(struct capture *capture, const struct capture_request *request) {
    memset(capture, 0, sizeof *capture);
    capture->request = request->link;
    capture->columns = request->columns;
    capture->window = request->window;
    if (request->link.edp.bpc != 0 || request->link.wants_panel_depth) {
        capture->decoder_flags = PF_DECODE_FORCE_DEPTH;
    }

    capture->has_screen = request->has_screen;
    if (capture->has_screen && !read_description(&request->description, &capture->screen)) {
        return false;
    }
    if (!reconcile_request(&capture->screen, &capture->request)) {
        return false;
    }

    if (!check_clock_lane_exists(capture) || !open_file(capture, request)) {
        return false;
    }

    enum capture_format format = request->format;
    if (!settle_format(capture, request->path, &format) || !check_options_suit(capture, format)) {
        return false;
    }
    return read_as(capture, format);
}
