/* File descriptors, used alike whether they block or not. For io/ only. */
#ifndef IO_DESCRIPTOR_H
#define IO_DESCRIPTOR_H

#include <stdbool.h>
#include <sys/types.h>

/* As read(), but waits for data and outlasts signals. */
ssize_t descriptor_read(int descriptor, void *bytes, size_t size);

/* Writes all of it, or returns false with errno set. */
bool descriptor_write(int descriptor, const void *bytes, size_t size);

/* Whether this is a pipe or a socket whose other end has closed. */
bool descriptor_reader_left(int descriptor);

/* Whether the tool was started with it. Those that the tool opens are close-on-exec, which an
 * inherited one cannot be. */
bool descriptor_is_inherited(int descriptor);

#endif
