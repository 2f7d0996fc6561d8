#include "io/path.h"

#include "io/words.h"

#include <stdio.h>
#include <string.h>

bool path_is_dash(const char *path) {
    return strcmp(path, "-") == 0;
}

const char *path_leaf(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

int path_stem_length(const char *path) {
    const char *leaf = path_leaf(path);
    const char *dot = strrchr(leaf, '.');
    if (dot == NULL || dot == leaf) { /* a leading dot only hides the file */
        return (int)strlen(path);
    }
    return (int)(dot - path);
}

const char *path_extension(const char *path) {
    const char *dot = path + path_stem_length(path);
    return *dot == '.' ? dot + 1 : dot;
}

bool path_has_extension(const char *path, const char *extension) {
    return equal_ignoring_case(path_extension(path), extension);
}

char *path_beside(const char *path, const char *name) {
    const int folder_length = (int)(path_leaf(path) - path);
    char *joined = NULL;
    if (asprintf(&joined, "%.*s%s", folder_length, path, name) < 0) {
        return NULL;
    }
    return joined;
}

bool name_output(char *path, size_t size, const char *named, const char *input, int stem,
                 const char *extension) {
    int length = 0;
    if (named != NULL) {
        length = snprintf(path, size, "%s", named);
    } else if (path_is_dash(input)) {
        length = snprintf(path, size, "-");
    } else {
        length = snprintf(path, size, "%.*s.%s", stem, input, extension);
    }
    return (size_t)length < size;
}
