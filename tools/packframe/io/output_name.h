/* Checks on what an output is called, before anything is written. */
#ifndef IO_OUTPUT_NAME_H
#define IO_OUTPUT_NAME_H

#include <stdbool.h>

/* Refuses a picture's or a video's extension for data that is neither, since a slip of the hand
 * would replace a photo. `format` names the data, as --format would. */
bool check_name_suits_data(const char *path, const char *format);

/* The same for an export, which `description` names. */
bool check_name_suits_export(const char *path, const char *description);

/* Refuses the extension of another picture format, a video or a stream for a PNG. */
bool check_name_suits_png(const char *path);

/* Whether two outputs would end up in one file, under whatever names. It need not exist yet. */
bool outputs_collide(const char *a, const char *b);

#endif
