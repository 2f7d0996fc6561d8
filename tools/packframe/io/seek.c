#include "io/seek.h"

#include <sys/stat.h>

bool file_seek(FILE *file, int64_t offset) {
    return fseeko(file, offset, SEEK_SET) == 0;
}

bool file_seek_end(FILE *file) {
    return fseeko(file, 0, SEEK_END) == 0;
}

int64_t file_position(FILE *file) {
    return ftello(file);
}

bool file_is_seekable(FILE *file, uint64_t *size) {
    struct stat status;
    if (fstat(fileno(file), &status) != 0 || !S_ISREG(status.st_mode) || ftello(file) != 0) {
        return false;
    }

    *size = (uint64_t)status.st_size;
    return true;
}
