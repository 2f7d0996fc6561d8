/* Writes a capture's pictures as PNG files. */
#ifndef ANALYSIS_EXTRACTION_H
#define ANALYSIS_EXTRACTION_H

#include "capture/capture.h"
#include "io/path.h"

enum extraction_kind {
    EXTRACT_ONE,
    EXTRACT_ALL, /* each in a file of its own, with a number before the extension */
    EXTRACT_MEAN /* of MAX_MEAN_FRAMES at most */
};

struct extraction_request {
    enum extraction_kind kind;
    uint32_t first;  /* whole frames to pass over */
    uint32_t frames; /* to take; 0 for one, all, or a dither cycle */
    char path[PATH_CAPACITY];
};

/* Also tells what it found, and warns of the rules that are broken. */
bool extract_pictures(const struct capture *capture, const struct extraction_request *request);

#endif
