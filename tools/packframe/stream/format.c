#include "stream/format.h"

#include "io/path.h"

const char *stream_format_name(unsigned index) {
    static const char *const names[] = {
        [FORMAT_PFS] = "pfs", [FORMAT_RAW] = "raw",    [FORMAT_HEX] = "hex",
        [FORMAT_VCD] = "vcd", [FORMAT_UNKNOWN] = NULL,
    };
    return names[index];
}

enum stream_format stream_format_of_path(const char *path) {
    for (unsigned format = 0; format < FORMAT_UNKNOWN; format++) {
        if (path_has_extension(path, stream_format_name(format))) {
            return (enum stream_format)format;
        }
    }

    if (path_has_extension(path, "bin")) {
        return FORMAT_RAW;
    }
    if (path_has_extension(path, "mem")) {
        return FORMAT_HEX;
    }
    return FORMAT_UNKNOWN;
}
