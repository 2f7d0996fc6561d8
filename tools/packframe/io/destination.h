/* Where an output's name really leads. For io/ only. */
#ifndef IO_DESTINATION_H
#define IO_DESTINATION_H

#include <stdbool.h>
#include <sys/stat.h>

enum destination_kind {
    DESTINATION_FILE,       /* a regular file, to create or replace */
    DESTINATION_DESCRIPTOR, /* already open: standard output, or /dev/fd/N */
    DESTINATION_SPECIAL     /* to open and write into: a FIFO, a device, a file with no name */
};

struct destination {
    enum destination_kind kind;
    char *path;     /* with symbolic links followed, so that replacing it leaves them links */
    int descriptor; /* for DESTINATION_DESCRIPTOR */
    bool exists;
    struct stat status; /* if it exists */
};

/* "-" is standard output. False with errno set. Free the destination either way. */
bool destination_find(struct destination *destination, const char *path);
void destination_free(struct destination *destination);

/* Whether both are one file, or will be once it is created. */
bool destinations_are_same(const struct destination *a, const struct destination *b);

#endif
