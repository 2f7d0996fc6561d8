/* A stream to read, as raw words in a file that can be read again and again. Text and pipes are
 * copied to a temporary file, so memory does not grow with the stream. */
#ifndef CAPTURE_CAPTURE_H
#define CAPTURE_CAPTURE_H

#include "options/screen_options.h"
#include "stream/pfs.h"

/* --format. */
extern const struct option_group capture_options;

struct capture {
    const char *name;
    FILE *file;
    off_t start;
    uint64_t size;

    pf_config config;    /* how to read it; whatever is unknown is 0 */
    uint32_t lvds_lanes; /* a link, in the stream; the mapping to view it by may have other */
    uint32_t decoder_flags;
    bool mapping_assumed;

    bool has_header;
    struct pfs_header header;
    struct link_request request;
    bool has_screen; /* the user named a panel or a timing */
    struct screen_description screen;
};

/* Close the capture either way. */
bool capture_open(struct capture *capture, const struct arguments *arguments);
void capture_close(struct capture *capture);

size_t capture_clock_size(const struct capture *capture);

#endif
