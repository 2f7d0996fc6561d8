/* The file formats of a stream. docs/formats.md describes them. */
#ifndef STREAM_FORMAT_H
#define STREAM_FORMAT_H

enum stream_format {
    FORMAT_PFS,
    FORMAT_RAW,
    FORMAT_HEX,
    FORMAT_VCD,
    FORMAT_UNKNOWN
};

/* Also its usual extension. NULL for FORMAT_UNKNOWN. */
const char *stream_format_name(unsigned index);

enum stream_format stream_format_of_path(const char *path);

#endif
