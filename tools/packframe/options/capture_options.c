#include "options/capture_options.h"

#include "capture/opening.h"

#define MAX_WINDOW 131072U /* an ILA has no more samples */

static const struct option_spec specs[] = {
    {"format", "FORMAT", "what IN is; by default its content tells", capture_format_name, 0},
    {"columns", "A,B,C", "the columns or signals that hold the lanes, by name or by number from 1",
     NULL, 0},
    {"window", "N", "the window to read, from 1, of a Vivado ILA export with several", NULL, 0},
    {0},
};

const struct option_group capture_options = {"Input", specs};

static bool read_capture_request(const struct arguments *arguments,
                                 struct capture_request *request) {
    if (arguments->operand_count == 0) {
        return usage_failure(
            "no stream: give a pfs, raw, hex, CSV or VCD file, or - for standard input");
    }

    *request = (struct capture_request){
        .path = arguments->operands[0],
        .format = (enum capture_format)option_choice(arguments, "format", CAPTURE_UNKNOWN),
        .columns = option_text(arguments, "columns"),
        .has_screen = screen_is_named(arguments),
    };
    if (!option_number(arguments, "window", 1, MAX_WINDOW, &request->window)) {
        return false;
    }
    if (request->has_screen && !read_description_request(arguments, &request->description)) {
        return false;
    }
    return read_link_request(arguments, &request->link);
}

bool open_named_capture(const struct arguments *arguments, struct capture *capture) {
    *capture = (struct capture){0};

    struct capture_request request;
    if (!read_capture_request(arguments, &request)) {
        return false;
    }
    return capture_open(capture, &request);
}

bool run_on_capture(const struct arguments *arguments, capture_job *job) {
    struct capture capture;
    bool done = false;
    if (open_named_capture(arguments, &capture)) {
        done = job(arguments, &capture);
    }
    capture_close(&capture);
    return done;
}
