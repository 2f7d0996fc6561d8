#include "capture/spool.h"

#include "io/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

FILE *open_spool(void) {
    const char *folder = getenv("TMPDIR") != NULL ? getenv("TMPDIR") : "/tmp";
    char path[4096];
    snprintf(path, sizeof path, "%s/packframe-XXXXXX", folder);
    const int descriptor = mkstemp(path);
    FILE *file = descriptor >= 0 && unlink(path) == 0 ? fdopen(descriptor, "w+b") : NULL;
    if (file == NULL) {
        failure("cannot make a temporary file in %s: %s; set TMPDIR", folder, strerror(errno));
    }
    return file;
}

bool adopt_spool(struct capture *capture, FILE *spool, bool filled) {
    const bool ok =
        filled &&
        (!ferror(capture->file) || failure("cannot read %s: %s", capture->name, strerror(errno))) &&
        ((fflush(spool) == 0 && !ferror(spool)) ||
         failure("cannot write a temporary copy of %s: %s; set TMPDIR", capture->name,
                 strerror(errno)));
    input_close(capture->file);
    capture->file = spool;
    capture->size = (uint64_t)ftello(spool);
    rewind(spool);
    return ok;
}

bool make_seekable(struct capture *capture) {
    struct stat status;
    if (fstat(fileno(capture->file), &status) == 0 && S_ISREG(status.st_mode) &&
        ftello(capture->file) == 0) {
        capture->size = (uint64_t)status.st_size;
        return true;
    }
    FILE *spool = open_spool();
    uint8_t bytes[65536];
    for (size_t size = 1; spool != NULL && size > 0 && !ferror(spool);) {
        size = fread(bytes, 1, sizeof bytes, capture->file);
        fwrite(bytes, 1, size, spool);
    }
    return spool != NULL && adopt_spool(capture, spool, true);
}
