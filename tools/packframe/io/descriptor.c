#include "io/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#define NO_TIMEOUT (-1)

/* After a read or a write has failed: whether to try it again, having waited if need be. */
static bool can_retry(int descriptor, short event) {
    if (errno != EAGAIN) {
        return errno == EINTR;
    }

    struct pollfd wanted = {.fd = descriptor, .events = event};
    return poll(&wanted, 1, NO_TIMEOUT) >= 0 || errno == EINTR;
}

ssize_t descriptor_read(int descriptor, void *bytes, size_t size) {
    ssize_t got = 0;
    do {
        got = read(descriptor, bytes, size);
    } while (got < 0 && can_retry(descriptor, POLLIN));
    return got;
}

bool descriptor_write(int descriptor, const void *bytes, size_t size) {
    const char *rest = bytes;
    while (size > 0) {
        const ssize_t written = write(descriptor, rest, size);
        if (written >= 0) {
            rest += written;
            size -= (size_t)written;
        } else if (!can_retry(descriptor, POLLOUT)) {
            return false;
        }
    }
    return true;
}

bool descriptor_reader_left(int descriptor) {
    struct pollfd state = {.fd = descriptor, .events = POLLOUT};
    return poll(&state, 1, 0) > 0 && (state.revents & (POLLERR | POLLHUP)) != 0;
}

bool descriptor_is_inherited(int descriptor) {
    const int flags = fcntl(descriptor, F_GETFD);
    return flags >= 0 && (flags & FD_CLOEXEC) == 0;
}
