/* PNG files for the tool to read, and its PNG files read back. */
#ifndef SUPPORT_PICTURES_H
#define SUPPORT_PICTURES_H

#include "picture/png_file.h"

/* Seeded noise. */
void write_noise_png(const char *path, uint32_t width, uint32_t height, uint64_t seed);

struct picture load_png(const char *path);

/* 0xRRGGBB. */
uint32_t png_pixel(const char *path, uint32_t x, uint32_t y);

#endif
