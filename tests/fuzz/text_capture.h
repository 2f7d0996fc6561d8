/* Reads any bytes as a text capture of one dialect, all the way to its raw words. */
#ifndef FUZZ_TEXT_CAPTURE_H
#define FUZZ_TEXT_CAPTURE_H

#include "capture/readers.h"
#include "capture/text/text_table.h"
#include "fuzz.h"

/* The input's size chooses the options, so that a seed needs no byte for them. */
static inline void choose_options(struct capture *capture, size_t size) {
    static const char *const columns[] = {NULL, NULL, NULL, "4,3,2", "1", "data0,k0", "lane0"};
    static const pf_link links[] = {PF_LINK_LVDS, PF_LINK_LVDS_DUAL, PF_LINK_EDP};
    const size_t link = size % 5;

    capture->columns = columns[size % 7];
    capture->window = size % 11 == 0 ? 2 : 0;
    if (link < sizeof links / sizeof *links) {
        capture->request.has_link = true;
        capture->request.link = links[link];
        capture->request.edp.lanes = links[link] == PF_LINK_EDP ? 1U << size % 3 : 0;
    }
}

static inline bool open_fuzzed_capture(struct capture *capture, const uint8_t *data, size_t size) {
    *capture = (struct capture){.name = "input"};
    capture->file = size > 0 ? fmemopen((void *)data, size, "rb") : NULL;
    choose_options(capture, size);
    return capture->file != NULL;
}

static inline void close_fuzzed_capture(struct capture *capture, bool is_read) {
    if (is_read) {
        require(capture->lanes >= 1 && capture->lanes <= PF_LVDS_MAX_LANES);
        require(capture->start == 0 && capture->size % capture_shape(capture).word_bytes == 0);
    }
    capture_close(capture);
}

static inline int fuzz_text_capture(const struct dialect *dialect, const uint8_t *data,
                                    size_t size) {
    struct capture capture;
    if (open_fuzzed_capture(&capture, data, size)) {
        close_fuzzed_capture(&capture, read_text_capture(&capture, dialect));
    }
    return 0;
}

#endif
