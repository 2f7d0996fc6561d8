#include "io/output.h"

#include "io/descriptor.h"
#include "io/destination.h"
#include "io/input.h"
#include "io/staging.h"
#include "io/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BUFFER_SIZE ((size_t)64 << 10)
#define LARGE_WRITE (BUFFER_SIZE / 4) /* from here on, a copy costs more than a system call */
#define PERMISSION_BITS 0777

static bool fail_output(struct output *output, const char *cause) {
    output->failed = true;
    return failure("cannot write %s: %s", output->name, cause);
}

/* The descriptor, or -1 with errno set. */
static int open_replacement(struct output *output, const struct destination *destination) {
    /* A rename would get round the file's write protection. */
    if (destination->exists && access(destination->path, W_OK) != 0) {
        return -1;
    }

    output->temporary = temporary_create(destination->path);
    if (output->temporary == NULL) {
        return -1;
    }

    const int descriptor = temporary_descriptor(output->temporary);
    if (destination->exists) {
        (void)fchmod(descriptor, destination->status.st_mode & PERMISSION_BITS);
    }
    return descriptor;
}

static bool open_destination(struct output *output, struct destination *destination,
                             const char *path) {
    if (!destination_find(destination, path)) {
        return fail_output(output, strerror(errno));
    }
    if (destination->exists && is_an_input(&destination->status)) {
        return fail_output(output, "it is also an input; name another output");
    }

    switch (destination->kind) {
    case DESTINATION_FILE:
        output->descriptor = open_replacement(output, destination);
        break;
    case DESTINATION_DESCRIPTOR:
        output->descriptor = fcntl(destination->descriptor, F_DUPFD_CLOEXEC, 0);
        break;
    case DESTINATION_SPECIAL:
        output->descriptor = open(path, O_WRONLY | O_TRUNC | O_NOCTTY | O_CLOEXEC);
        break;
    }
    if (output->descriptor < 0) {
        return fail_output(output, strerror(errno));
    }
    return true;
}

bool output_open(struct output *output, const char *path, enum output_kind kind) {
    *output = (struct output){
        .name = path_is_dash(path) ? "standard output" : path,
        .descriptor = -1,
        .buffer = malloc(BUFFER_SIZE),
    };
    if (output->buffer == NULL) {
        return fail_output(output, "out of memory");
    }

    struct destination destination;
    const bool opened = open_destination(output, &destination, path);
    destination_free(&destination);

    if (opened && kind == OUTPUT_BINARY && isatty(output->descriptor)) {
        fail_output(output, "it is a terminal and the data is binary; redirect it or name a file");
    }
    if (output->failed) {
        output_close(output, false);
        return false;
    }
    return true;
}

bool output_is_open(const struct output *output) {
    return !output->failed && !output->reader_left;
}

bool output_is_in_place(const struct output *output) {
    return output->temporary == NULL;
}

static void write_through(struct output *output, const void *bytes, size_t size) {
    if (!output_is_open(output) || descriptor_write(output->descriptor, bytes, size)) {
        return;
    }

    if (errno == EPIPE) {
        output->reader_left = true;
    } else {
        fail_output(output, strerror(errno));
    }
}

static void flush(struct output *output) {
    write_through(output, output->buffer, output->used);
    output->used = 0;
}

void output_write(struct output *output, const void *bytes, size_t size) {
    if (size == 0) {
        return;
    }
    output->size += size;

    if (size >= LARGE_WRITE) {
        flush(output);
        write_through(output, bytes, size);
        return;
    }

    if (size > BUFFER_SIZE - output->used) {
        flush(output);
    }
    memcpy(output->buffer + output->used, bytes, size);
    output->used += size;
}

void output_printf(struct output *output, const char *format, ...) {
    char *text = NULL;
    va_list values;
    va_start(values, format);
    const int length = vasprintf(&text, format, values);
    va_end(values);
    if (length < 0) {
        fail_output(output, "out of memory");
        return;
    }

    output_write(output, text, (size_t)length);
    free(text);
}

static void close_in_place(struct output *output, bool keep) {
    if (output->descriptor < 0) {
        return;
    }

    flush(output);
    if (close(output->descriptor) != 0 && keep && !output->failed) {
        fail_output(output, strerror(errno));
    }
}

static void close_replacement(struct output *output, bool keep) {
    if (keep) {
        flush(output);
    }

    if (!keep || output->failed) {
        temporary_free(output->temporary);
    } else if (!staging_add(output->temporary, output->name)) {
        output->failed = true;
    }
}

bool output_close(struct output *output, bool keep) {
    if (output_is_in_place(output)) {
        close_in_place(output, keep);
    } else {
        close_replacement(output, keep);
    }

    free(output->buffer);
    output->buffer = NULL;
    output->used = 0;
    output->temporary = NULL;
    output->descriptor = -1;
    return keep && !output->failed;
}
