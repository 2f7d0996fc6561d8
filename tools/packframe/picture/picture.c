#include "picture/picture.h"

#include "cli/report.h"
#include "io/text.h"

#include <packframe/timing.h>

#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool picture_create(struct picture *picture, const char *name, uint32_t width, uint32_t height,
                    pf_pixel_format format) {
    *picture = (struct picture){width, height, format, NULL};
    if (width == 0 || height == 0 || width > PF_MAX_ACTIVE || height > PF_MAX_ACTIVE) {
        return failure("%s is %ux%u; the limit is 1 to %u pixels a side", name, width, height,
                       PF_MAX_ACTIVE);
    }
    picture->pixels = calloc(height, picture_stride(picture));
    return picture->pixels != NULL ||
           failure("out of memory for %s, which is %ux%u", name, width, height);
}

void picture_free(struct picture *picture) {
    free(picture->pixels);
    *picture = (struct picture){0};
}

static bool parse_level(const char **text, uint8_t *level) {
    uint32_t value = 0;
    const bool read = take_decimal(text, 3, &value);
    *level = (uint8_t)value;
    return read && value <= 255;
}

bool parse_colour(const char *text, uint8_t rgb[3]) {
    static const char *const names[][2] = {{"black", "000000"},
                                           {"white", "ffffff"},
                                           {"red", "ff0000"},
                                           {"green", "00ff00"},
                                           {"blue", "0000ff"}};
    const char *digits = text + (text[0] == '#');
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        digits = strcasecmp(text, names[i][0]) == 0 ? names[i][1] : digits;
    }
    if (strlen(digits) == 6 && strspn(digits, "0123456789abcdefABCDEF") == 6) {
        const unsigned long value = strtoul(digits, NULL, 16);
        memcpy(rgb, (uint8_t[]){(uint8_t)(value >> 16), (uint8_t)(value >> 8), (uint8_t)value}, 3);
        return true;
    }
    if (!parse_level(&text, &rgb[0])) {
        return false;
    }
    rgb[1] = rgb[2] = rgb[0];
    return *text == '\0' || (*text++ == ',' && parse_level(&text, &rgb[1]) && *text++ == ',' &&
                             parse_level(&text, &rgb[2]) && *text == '\0');
}
