/* A stream to read, as raw words in a file that can be read again and again. Text and pipes are
 * copied to a temporary file, so memory does not grow with the stream. */
#ifndef CAPTURE_CAPTURE_H
#define CAPTURE_CAPTURE_H

#include "description/description.h"
#include "setup/link.h"
#include "stream/pfs.h"

struct capture {
    const char *name;
    FILE *file;
    int64_t start;
    uint64_t size;

    /* How to read it. */
    pf_config config; /* whatever is unknown is 0 */
    uint32_t lanes;   /* per link, in the stream; the LVDS mapping to view it by may have others */
    uint32_t decoder_flags;
    bool mapping_assumed;

    /* What it is said to be. */
    bool has_header;
    struct pfs_header header;
    bool has_screen; /* the user named a panel or a timing; else `screen` is all 0 */
    struct screen_description screen;
    struct link_request request;
};

/* The shape of its configuration, with the lanes that the stream really has. */
pf_link_shape capture_shape(const struct capture *capture);

/* Words and bytes in one clock. */
size_t capture_columns(const struct capture *capture);
size_t capture_clock_size(const struct capture *capture);

void capture_close(struct capture *capture);

#endif
