/* Files in the making. Where the system allows they have no name until they are done, so that not
 * even SIGKILL leaves one behind; elsewhere a signal handler removes them. For io/ only. */
#ifndef IO_TEMPORARY_H
#define IO_TEMPORARY_H

#include <stdbool.h>

struct temporary;

/* A new file in the folder of `target`, which it is to replace. NULL with errno set. */
struct temporary *temporary_create(const char *target);

int temporary_descriptor(const struct temporary *temporary);

/* Gives the file a hidden name and closes it, unless that is done. False with errno set. */
bool temporary_close(struct temporary *temporary);

/* Renames a closed file to its target. False with errno set. */
bool temporary_replace_target(struct temporary *temporary);

/* Also deletes the file, unless it has replaced its target. Takes NULL. */
void temporary_free(struct temporary *temporary);

#endif
