#include "capture/spool.h"

#include "capture/text/lines.h"
#include "io/input.h"
#include "io/scratch.h"
#include "io/seek.h"

#include <errno.h>
#include <string.h>

#define COPY_SIZE 65536

bool check_copy(const struct capture *capture, FILE *spool) {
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

struct line_watch {
    uint64_t lines_ended, length;
};

/* A character may take four bytes, so the reader of the copy still has the last word. */
static bool has_endless_line(struct line_watch *watch, const uint8_t *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        watch->lines_ended += bytes[i] == '\n';
        watch->length = bytes[i] == '\n' || bytes[i] == '\r' ? 0 : watch->length + 1;
    }
    return watch->length > sizeof(uint32_t) * MAX_TEXT_LINE;
}

static bool copy_pipe(const struct capture *capture, enum capture_format format, FILE *spool) {
    uint8_t bytes[COPY_SIZE];
    size_t size = fread(bytes, 1, sizeof bytes, capture->file);
    const bool is_text = is_text_table(format, bytes, size);

    struct line_watch watch = {0, 0};
    while (size > 0 && !ferror(spool)) {
        if (is_text && has_endless_line(&watch, bytes, size)) {
            return refuse_long_line(capture->name, watch.lines_ended + 1);
        }
        fwrite(bytes, 1, size, spool);
        size = fread(bytes, 1, sizeof bytes, capture->file);
    }
    return true;
}

bool make_seekable(struct capture *capture, enum capture_format format) {
    if (file_is_seekable(capture->file, &capture->size)) {
        return true;
    }

    FILE *spool = scratch_open();
    if (spool == NULL) {
        return false;
    }
    if (!copy_pipe(capture, format, spool)) {
        fclose(spool);
        return false;
    }
    return adopt_spool(capture, spool);
}
