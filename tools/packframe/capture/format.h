/* Tells a capture's format from its first bytes and its name. */
#ifndef CAPTURE_FORMAT_H
#define CAPTURE_FORMAT_H

#include "capture/capture.h"

enum capture_format {
    CAPTURE_PFS,
    CAPTURE_RAW,
    CAPTURE_HEX,
    CAPTURE_VCD,
    CAPTURE_ILA,
    CAPTURE_SIGNALTAP,
    CAPTURE_SIGROK,
    CAPTURE_CSV, /* whichever kind of text table it is */
    CAPTURE_UNKNOWN
};

/* As --format names it; NULL for CAPTURE_UNKNOWN. */
const char *capture_format_name(unsigned index);

/* The reader's dialect, or NULL for a format that is no text table. */
const struct dialect *dialect_of_format(enum capture_format format);

/* Whether a file that starts with these bytes will be read as a text table. */
bool is_text_table(enum capture_format format, const uint8_t *bytes, size_t size);

/* Settles *format if it is CAPTURE_UNKNOWN or CAPTURE_CSV. Refuses an empty file, or one of some
 * other known kind. Leaves the file at its start. */
bool settle_format(const struct capture *capture, const char *path, enum capture_format *format);

#endif
