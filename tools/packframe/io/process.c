#include "io/process.h"

#include "io/descriptor.h"
#include "io/report.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* Otherwise the next file opened would get the number, and with it the messages. The stand-in is
 * opened the wrong way round, so that using it still fails. */
static void occupy_if_closed(int descriptor) {
    if (fcntl(descriptor, F_GETFD) < 0) {
        (void)open("/dev/null", (descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY) | O_CLOEXEC);
    }
}

#ifdef __GLIBC__

static ssize_t read_cookie(void *descriptor, char *bytes, size_t size) {
    return descriptor_read(*(const int *)descriptor, bytes, size);
}

static ssize_t write_cookie(void *descriptor, const char *bytes, size_t size) {
    return descriptor_write(*(const int *)descriptor, bytes, size) ? (ssize_t)size : 0;
}

/* Other processes share the descriptor's flags, so leave those alone and swap the stream. */
static void make_blocking(int descriptor) {
    static int cookies[] = {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO};
    FILE **const streams[] = {&stdin, &stdout, &stderr};

    const cookie_io_functions_t functions = {.read = read_cookie, .write = write_cookie};
    const char *mode = descriptor == STDIN_FILENO ? "r" : "w";
    FILE *stream = fopencookie(&cookies[descriptor], mode, functions);
    if (stream == NULL) {
        return;
    }

    if (descriptor == STDERR_FILENO) {
        setvbuf(stream, NULL, _IONBF, 0);
    }
    *streams[descriptor] = stream;
}

#else

/* Other C libraries do not let a program swap a standard stream. */
static void make_blocking(int descriptor) {
    (void)fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL) & ~O_NONBLOCK);
}

#endif

void process_begin(void) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        occupy_if_closed(descriptor);
        const int flags = fcntl(descriptor, F_GETFL);
        if (flags >= 0 && (flags & O_NONBLOCK) != 0) {
            make_blocking(descriptor);
        }
    }
}

bool finish_standard_output(void) {
    if (fflush(stdout) == 0 && !ferror(stdout)) {
        return true;
    }

    /* If the write that failed was an earlier one, errno may have changed since. */
    const int cause = errno;
    if (cause == EPIPE || descriptor_reader_left(STDOUT_FILENO)) {
        return true;
    }
    return failure("cannot write to standard output: %s", strerror(cause));
}

bool standard_error_is_terminal(void) {
    return isatty(STDERR_FILENO) != 0;
}

double monotonic_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
