/* PNG through libpng's classic API, which unlike the simplified one leaves values alone. */
#ifndef PICTURE_PNG_FILE_H
#define PICTURE_PNG_FILE_H

#include "io/output.h"
#include "picture/picture.h"

/* Gives PF_BYTES_RGB: stored values with no gamma step, 16 bits rounded to 8, and alpha over
 * `background`. "-" is standard input. */
bool read_png(const char *path, const uint8_t background[3], struct picture *picture);

/* Gives row y as R, G, B bytes. */
typedef const uint8_t *row_provider(void *context, uint32_t y);

bool write_png_rows(struct output *output, uint32_t width, uint32_t height, row_provider *rows,
                    void *context);

/* A whole file from a PF_BYTES_RGB picture. */
bool write_png(const char *path, const struct picture *picture);

#endif
