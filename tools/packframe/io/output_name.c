#include "io/output_name.h"

#include "io/destination.h"
#include "io/input.h"
#include "io/report.h"

#include <string.h>

enum content {
    CONTENT_PNG = 1,
    CONTENT_OTHER_PICTURE = 2,
    CONTENT_VIDEO = 4,
    CONTENT_STREAM = 8
};

struct extension_group {
    enum content content;
    const char *description;
    const char *const *extensions; /* ends in NULL */
};

static const struct extension_group groups[] = {
    {CONTENT_PNG, "a picture", (const char *const[]){"png", "apng", NULL}},
    {CONTENT_OTHER_PICTURE, "another kind of picture",
     (const char *const[]){"jpg", "jpeg", "jpe",  "jfif", "jxl",  "jp2",  "gif",
                           "bmp", "tif",  "tiff", "webp", "avif", "heic", "heif",
                           "pbm", "pgm",  "ppm",  "pnm",  "pam",  "qoi",  "tga",
                           "ico", "exr",  "dng",  "psd",  "xcf",  "svg",  NULL}},
    {CONTENT_VIDEO, "a video",
     (const char *const[]){"mp4", "m4v", "mov", "avi", "mkv", "webm", "mpg", "mpeg", "y4m", NULL}},
    {CONTENT_STREAM, "a stream",
     (const char *const[]){"pfs", "raw", "bin", "hex", "mem", "vcd", NULL}},
};

/* What the extension promises, if that is among the `refused` contents; else NULL. */
static const char *promise_of(const char *path, unsigned refused) {
    for (size_t i = 0; i < sizeof groups / sizeof *groups; i++) {
        if ((groups[i].content & refused) == 0) {
            continue;
        }
        for (const char *const *extension = groups[i].extensions; *extension != NULL; extension++) {
            if (path_has_extension(path, *extension)) {
                return groups[i].description;
            }
        }
    }
    return NULL;
}

/* The same for an output, which may also be a link to such a name. */
static const char *false_promise(const char *path, unsigned refused) {
    struct destination destination;
    const bool found = destination_find(&destination, path);
    const bool is_input = found && destination.exists && is_an_input(&destination.status);

    const char *promise = NULL;
    if (!is_input) { /* which output_open refuses, with the better reason */
        promise = promise_of(path, refused);
        if (promise == NULL && found && destination.kind == DESTINATION_FILE) {
            promise = promise_of(destination.path, refused);
        }
    }
    destination_free(&destination);
    return promise;
}

bool check_name_suits_data(const char *path, const char *format) {
    if (false_promise(path, CONTENT_PNG | CONTENT_OTHER_PICTURE | CONTENT_VIDEO) != NULL) {
        return usage_failure("%s names a picture or a video, but the output is %s data; choose "
                             "another name, or give --format %s if you mean it",
                             path, format, format);
    }
    return true;
}

bool check_name_suits_export(const char *path, const char *description) {
    if (false_promise(path, CONTENT_PNG | CONTENT_OTHER_PICTURE | CONTENT_VIDEO) != NULL) {
        return usage_failure("%s names a picture or a video, but the output is %s; choose another "
                             "name",
                             path, description);
    }
    return true;
}

bool check_name_suits_png(const char *path) {
    const char *promise =
        false_promise(path, CONTENT_OTHER_PICTURE | CONTENT_VIDEO | CONTENT_STREAM);
    if (promise != NULL) {
        return usage_failure("%s names %s, but the output is a PNG; end its name in .png", path,
                             promise);
    }
    return true;
}

/* Nothing is lost in /dev/null that was not meant to be. */
static bool is_null_device(const struct destination *destination) {
    struct stat null;
    return destination->exists && S_ISCHR(destination->status.st_mode) &&
           stat("/dev/null", &null) == 0 && null.st_rdev == destination->status.st_rdev;
}

bool outputs_collide(const char *a, const char *b) {
    struct destination first;
    struct destination second;
    const bool found_first = destination_find(&first, a);
    const bool found_second = destination_find(&second, b);

    const bool same_file = found_first && found_second && destinations_are_same(&first, &second) &&
                           !is_null_device(&first);
    destination_free(&first);
    destination_free(&second);
    return same_file || strcmp(a, b) == 0;
}
