#include "io/destination.h"

#include "io/descriptor.h"
#include "io/numbers.h"
#include "io/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MAX_LINKS 40 /* as Linux; stat() then reports the loop */
#define NO_DESCRIPTOR (-1)

static bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool path_leads_to(const char *path, const struct stat *file) {
    struct stat status;
    return stat(path, &status) == 0 && is_same_file(&status, file);
}

static bool stat_folder_of(const char *path, struct stat *status) {
    char *folder = path_beside(path, ".");
    const bool found = folder != NULL && stat(folder, status) == 0;
    free(folder);
    return found;
}

/* The N of /dev/fd/N, however the folder is spelled. */
static int descriptor_named_by(const char *path) {
    const char *leaf = path_leaf(path);
    uint32_t number = 0;
    if (!take_decimal(&leaf, MAX_DECIMAL_DIGITS, &number) || *leaf != '\0') {
        return NO_DESCRIPTOR;
    }

    struct stat folder;
    if (!stat_folder_of(path, &folder)) {
        return NO_DESCRIPTOR;
    }
    if (!path_leads_to("/dev/fd", &folder) && !path_leads_to("/proc/self/fd", &folder)) {
        return NO_DESCRIPTOR;
    }
    return (int)number;
}

/* The end of a chain of links, which need not exist. It stops at /dev/fd/N, whose link describes a
 * file and need not be its name. NULL if out of memory. */
static char *follow_links(const char *path) {
    char *current = strdup(path);
    for (int hops = 0; current != NULL && hops < MAX_LINKS; hops++) {
        char link[PATH_CAPACITY];
        const ssize_t length = readlink(current, link, sizeof link - 1);
        if (length < 0 || descriptor_named_by(current) != NO_DESCRIPTOR) {
            break;
        }
        link[length] = '\0';

        char *next = link[0] == '/' ? strdup(link) : path_beside(current, link);
        free(current);
        current = next;
    }
    return current;
}

static bool is_standard_output(const struct stat *file) {
    struct stat own;
    return descriptor_is_inherited(STDOUT_FILENO) && fstat(STDOUT_FILENO, &own) == 0 &&
           is_same_file(&own, file);
}

static bool use_descriptor(struct destination *destination, int descriptor) {
    if (!descriptor_is_inherited(descriptor)) {
        errno = EBADF;
        return false;
    }

    destination->kind = DESTINATION_DESCRIPTOR;
    destination->descriptor = descriptor;
    destination->exists = fstat(descriptor, &destination->status) == 0;
    return destination->exists;
}

bool destination_find(struct destination *destination, const char *path) {
    *destination = (struct destination){.kind = DESTINATION_FILE};
    if (path_is_dash(path)) {
        return use_descriptor(destination, STDOUT_FILENO);
    }

    destination->path = follow_links(path);
    if (destination->path == NULL) {
        return false;
    }
    const int descriptor = descriptor_named_by(destination->path);
    if (descriptor != NO_DESCRIPTOR) {
        return use_descriptor(destination, descriptor);
    }

    const struct stat *status = &destination->status;
    destination->exists = stat(path, &destination->status) == 0;
    if (!destination->exists) {
        return errno == ENOENT;
    }
    if (is_standard_output(status)) {
        return use_descriptor(destination, STDOUT_FILENO);
    }

    /* Another process's /proc/PID/fd/N can lead to a deleted file, which has no name to replace. */
    if (!S_ISREG(status->st_mode) || !path_leads_to(destination->path, status)) {
        destination->kind = DESTINATION_SPECIAL;
    }
    return true;
}

void destination_free(struct destination *destination) {
    free(destination->path);
    destination->path = NULL;
}

bool destinations_are_same(const struct destination *a, const struct destination *b) {
    if (a->exists || b->exists) {
        return a->exists && b->exists && is_same_file(&a->status, &b->status);
    }

    struct stat folder_a;
    struct stat folder_b;
    return strcmp(path_leaf(a->path), path_leaf(b->path)) == 0 &&
           stat_folder_of(a->path, &folder_a) && stat_folder_of(b->path, &folder_b) &&
           is_same_file(&folder_a, &folder_b);
}
