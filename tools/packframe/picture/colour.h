/* Colours as a user types them. */
#ifndef PICTURE_COLOUR_H
#define PICTURE_COLOUR_H

#include <stdbool.h>
#include <stdint.h>

#define COLOUR_FORMS "RRGGBB, R,G,B, a grey from 0 to 255, or black, white, red, green or blue"

/* Any of COLOUR_FORMS; RRGGBB may follow a '#'. */
bool parse_colour(const char *text, uint8_t rgb[3]);

/* From 0xRRGGBB. */
static inline void split_colour(uint32_t colour, uint8_t rgb[3]) {
    rgb[0] = (uint8_t)(colour >> 16);
    rgb[1] = (uint8_t)(colour >> 8);
    rgb[2] = (uint8_t)colour;
}

#endif
