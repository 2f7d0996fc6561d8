/* Files in the making. Where the system allows they have no name until they are done, so that not
 * even SIGKILL leaves one behind; elsewhere a signal handler removes them. */
#ifndef IO_TEMPORARY_H
#define IO_TEMPORARY_H

#include <stdbool.h>

/* A descriptor for a new file in the folder of `target`, or -1 with errno set. *name stays NULL if
 * the file has none. */
int temporary_create(const char *target, char **name);

/* Makes sure that the file has a name, to rename it by. */
bool temporary_give_name(int descriptor, const char *target, char **name);

/* Removes the name if it is still there, and frees it. Takes NULL. */
void temporary_remove(char *name);

#endif
