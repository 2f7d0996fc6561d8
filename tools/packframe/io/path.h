/* File names as text. Nothing here looks at the file system. */
#ifndef IO_PATH_H
#define IO_PATH_H

#include <stdbool.h>
#include <stddef.h>

/* Bytes for a path and its NUL, as on Linux. */
#define PATH_CAPACITY 4096

/* "-" stands for standard input or standard output. */
bool path_is_dash(const char *path);

/* What follows the last slash. */
const char *path_leaf(const char *path);

/* What follows the last dot of the file's name; "" if there is none. */
const char *path_extension(const char *path);

/* Whether that is `extension`, in either case. */
bool path_has_extension(const char *path, const char *extension);

/* The length of `path` before that dot. */
int path_stem_length(const char *path);

/* The path of `name` in the folder of `path`, to free; NULL if out of memory. */
char *path_beside(const char *path, const char *name);

/* `named` if it is not NULL, "-" for standard input, else the first `stem` bytes of `input` with
 * another extension. False if that is too long for `path`. */
bool name_output(char *path, size_t size, const char *named, const char *input, int stem,
                 const char *extension);

#endif
