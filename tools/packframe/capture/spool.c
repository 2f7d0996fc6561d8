#include "capture/spool.h"

#include "io/input.h"
#include "io/scratch.h"
#include "io/seek.h"

#include <errno.h>
#include <string.h>

#define COPY_SIZE 65536

static bool check_copy(const struct capture *capture, FILE *spool) {
    if (ferror(capture->file)) {
        return failure("cannot read %s: %s", capture->name, strerror(errno));
    }
    if (fflush(spool) != 0 || ferror(spool)) {
        return failure("cannot write a temporary copy of %s: %s; set TMPDIR", capture->name,
                       strerror(errno));
    }
    return true;
}

bool adopt_spool(struct capture *capture, FILE *spool) {
    const bool copied = check_copy(capture, spool);

    input_close(capture->file);
    capture->file = spool;
    capture->start = 0;
    capture->size = (uint64_t)file_position(spool);
    rewind(spool);
    return copied;
}

bool make_seekable(struct capture *capture) {
    if (file_is_seekable(capture->file, &capture->size)) {
        return true;
    }

    FILE *spool = scratch_open();
    if (spool == NULL) {
        return false;
    }

    uint8_t bytes[COPY_SIZE];
    size_t size = 0;
    do {
        size = fread(bytes, 1, sizeof bytes, capture->file);
        fwrite(bytes, 1, size, spool);
    } while (size > 0 && !ferror(spool));
    return adopt_spool(capture, spool);
}
