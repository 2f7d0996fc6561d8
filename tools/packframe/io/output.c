#include "io/output.h"

#include "io/input.h"
#include "io/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BUFFER_SIZE ((size_t)64 << 10)
#define MAX_LINKS 40

static bool fail_output(struct output *output, const char *cause) {
    output->failed = true;
    return failure("cannot write %s: %s", output->name, cause);
}

/* The file that a path leads to, which need not exist; a symbolic link stays a link. */
static char *follow_links(const char *path) {
    char *current = strdup(path);
    char link[PATH_MAX];
    for (int hops = 0; current != NULL && hops < MAX_LINKS; hops++) {
        const ssize_t length = readlink(current, link, sizeof link - 1);
        if (length < 0) {
            break;
        }
        link[length] = '\0';
        const char *slash = strrchr(current, '/');
        const int folder = link[0] == '/' || slash == NULL ? 0 : (int)(slash + 1 - current);
        char *next = NULL;
        next = asprintf(&next, "%.*s%s", folder, current, link) < 0 ? NULL : next;
        free(current);
        current = next;
    }
    return current;
}

static bool is_standard_output(const struct stat *file) {
    struct stat own;
    return fstat(STDOUT_FILENO, &own) == 0 && own.st_dev == file->st_dev &&
           own.st_ino == file->st_ino;
}

static bool open_descriptor(struct output *output, const char *path) {
    struct stat existing;
    const bool dash = strcmp(path, "-") == 0;
    const bool exists = (dash ? fstat(STDOUT_FILENO, &existing) : stat(path, &existing)) == 0;
    if (!exists && errno != ENOENT) {
        return fail_output(output, strerror(errno));
    }
    if (exists && is_an_input(&existing)) {
        return fail_output(output, "it is also an input; name another output");
    }
    if (exists && is_standard_output(&existing)) {
        output->descriptor = dup(STDOUT_FILENO);
    } else if (exists && !S_ISREG(existing.st_mode)) {
        output->descriptor = open(path, O_WRONLY | O_NOCTTY);
    } else if (!exists || access(path, W_OK) == 0) {
        output->target = follow_links(path);
        output->descriptor =
            output->target != NULL ? temporary_create(output->target, &output->temporary) : -1;
        if (exists && output->descriptor >= 0) {
            (void)fchmod(output->descriptor, existing.st_mode & 0777);
        }
    }
    return output->descriptor >= 0 || fail_output(output, strerror(errno));
}

bool output_open(struct output *output, const char *path, enum output_kind kind) {
    /* Both become errors of write(), which can be told apart and cleaned up after. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    *output = (struct output){.name = strcmp(path, "-") == 0 ? "standard output" : path,
                              .descriptor = -1,
                              .buffer = malloc(BUFFER_SIZE)};
    bool ok = output->buffer != NULL ? open_descriptor(output, path)
                                     : fail_output(output, "out of memory");
    if (ok && kind == OUTPUT_BINARY && isatty(output->descriptor)) {
        ok = fail_output(output,
                         "it is a terminal and the data is binary; redirect it or name a file");
    }
    return ok || output_close(output, false);
}

bool output_is_open(const struct output *output) {
    return !output->failed && !output->reader_left;
}

static void write_through(struct output *output, const char *bytes, size_t size) {
    while (size > 0 && output_is_open(output)) {
        const ssize_t written = write(output->descriptor, bytes, size);
        if (written >= 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (errno == EPIPE) {
            output->reader_left = true;
        } else if (errno != EINTR) {
            fail_output(output, strerror(errno));
        }
    }
}

static void flush(struct output *output) {
    write_through(output, output->buffer, output->used);
    output->used = 0;
}

void output_write(struct output *output, const void *bytes, size_t size) {
    output->size += size;
    if (size >= BUFFER_SIZE / 4 || size > BUFFER_SIZE - output->used) {
        flush(output);
    }
    if (size >= BUFFER_SIZE / 4) {
        write_through(output, bytes, size);
    } else if (size > 0) {
        memcpy(output->buffer + output->used, bytes, size);
        output->used += size;
    }
}

void output_printf(struct output *output, const char *format, ...) {
    va_list values;
    va_start(values, format);
    char *text = NULL;
    const int length = vasprintf(&text, format, values);
    va_end(values);
    if (length < 0) {
        fail_output(output, "out of memory");
        return;
    }
    output_write(output, text, (size_t)length);
    free(text);
}

bool output_close(struct output *output, bool keep) {
    if (keep || output->target == NULL) {
        flush(output);
    }
    const bool replaces = keep && !output->failed && output->target != NULL;
    if (replaces && !temporary_give_name(output->descriptor, output->target, &output->temporary)) {
        fail_output(output, strerror(errno));
    }
    if (output->descriptor >= 0 && close(output->descriptor) != 0 && keep && !output->failed) {
        fail_output(output, strerror(errno));
    }
    if (replaces && !output->failed && rename(output->temporary, output->target) != 0) {
        fail_output(output, strerror(errno));
    }
    temporary_remove(output->temporary);
    free(output->target);
    free(output->buffer);
    output->target = output->temporary = output->buffer = NULL;
    output->descriptor = -1;
    output->used = 0;
    return keep && !output->failed;
}
