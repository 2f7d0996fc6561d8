#include "io/scratch.h"

#include "io/path.h"
#include "io/report.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *scratch_folder(void) {
    const char *folder = getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : "/tmp";
}

/* NULL with errno set. */
static FILE *create_nameless(const char *folder) {
    char path[PATH_CAPACITY];
    if ((size_t)snprintf(path, sizeof path, "%s/packframe-XXXXXX", folder) >= sizeof path) {
        errno = ENAMETOOLONG;
        return NULL;
    }

    const int descriptor = mkstemp(path);
    if (descriptor < 0) {
        return NULL;
    }
    unlink(path);
    (void)fcntl(descriptor, F_SETFD, FD_CLOEXEC); /* see descriptor_is_inherited */

    FILE *file = fdopen(descriptor, "w+b");
    if (file == NULL) {
        close(descriptor);
    }
    return file;
}

FILE *scratch_open(void) {
    const char *folder = scratch_folder();
    FILE *file = create_nameless(folder);
    if (file == NULL) {
        failure("cannot make a temporary file in %s: %s; set TMPDIR", folder, strerror(errno));
    }
    return file;
}
