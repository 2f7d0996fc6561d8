/* The table that maps 8-bit input to 16-bit levels ahead of the dither: from a power, or a file. */
#ifndef PICTURE_LUT_H
#define PICTURE_LUT_H

#include <packframe/pixels.h>

/* Value v gets the level nearest to 65535 x (v / 255) ^ gamma. */
void lut_from_gamma(double gamma, pf_lut *lut);

/* Reads a 1D .cube, or rows of one or three numbers, and says what it took the file for.
 * `full_scale` is the number that stands for white, or 0 to go by the file. */
bool read_lut_file(const char *path, uint32_t full_scale, pf_lut *lut);

/* The same from text, which it takes apart. `name` is for messages. */
bool parse_lut(const char *name, char *text, uint32_t full_scale, pf_lut *lut);

#endif
