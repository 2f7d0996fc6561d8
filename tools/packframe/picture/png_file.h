/* PNG through libpng's classic API, which unlike the simplified one leaves values alone. */
#ifndef PICTURE_PNG_FILE_H
#define PICTURE_PNG_FILE_H

#include "io/output.h"
#include "io/path.h"
#include "picture/picture.h"

/* A file or a pipe that holds one PNG, or several in a row as ffmpeg's image2pipe writes them. */
struct picture_reader {
    FILE *file;
    const char *file_name;
    char name[PATH_CAPACITY]; /* of the present picture, for messages */
    uint64_t count;           /* pictures found so far */
    bool was_rounded;         /* the picture last taken had 16 bits, and has 8 */
};

/* Finds the first picture. "-" is standard input. Close the reader either way. */
bool picture_reader_open(struct picture_reader *reader, const char *path);

/* Reads the picture that was found: stored values with no gamma step, and alpha over `background`.
 * `format` is PF_BYTES_RGB, to which 16 bits are rounded, or PF_RGB48_LE, for which fewer are
 * repeated. */
bool picture_reader_take(struct picture_reader *reader, const uint8_t background[3],
                         pf_pixel_format format, struct picture *picture);

/* Looks for another picture after the one taken. On a pipe, that waits. */
enum picture_result picture_reader_find_next(struct picture_reader *reader);

/* Takes the picture that was found, and refuses a file that has another. */
bool picture_reader_take_only(struct picture_reader *reader, const uint8_t background[3],
                              pf_pixel_format format, struct picture *picture);

void picture_reader_close(struct picture_reader *reader);

/* Reads a file of one picture in that way, and refuses a file of several. */
bool read_png_as(const char *path, const uint8_t background[3], pf_pixel_format format,
                 struct picture *picture);

static inline bool read_png(const char *path, const uint8_t background[3],
                            struct picture *picture) {
    return read_png_as(path, background, PF_BYTES_RGB, picture);
}

/* Gives row y. */
typedef const uint8_t *row_provider(void *context, uint32_t y);

/* Writes a whole file, unless its extension promises something else. "-" is standard output.
 * The rows are PF_BYTES_RGB, or PF_RGB48_LE for a 16-bit PNG. */
bool write_png_rows(const char *path, uint32_t width, uint32_t height, pf_pixel_format format,
                    row_provider *rows, void *context);

/* The same from a picture. */
bool write_png(const char *path, const struct picture *picture);

#endif
