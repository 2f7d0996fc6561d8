#include "picture/patterns.h"

#include "cli/report.h"
#include "io/text.h"

#include <packframe/timing.h>

#include <string.h>
#include <strings.h>

#define WHITE 0xFFFFFFU

struct canvas {
    uint32_t width, height, bits;
    uint32_t colour;      /* 0xRRGGBB: a flat colour, or a ramp's channels */
    uint32_t first, last; /* of a ramp */
    uint32_t square;
};

static uint32_t bars(const struct canvas *canvas, uint32_t x, uint32_t y) {
    static const uint32_t colours[8] = {WHITE,    0xFFFF00, 0x00FFFF, 0x00FF00,
                                        0xFF00FF, 0xFF0000, 0x0000FF, 0};
    (void)y;
    return colours[x * 8 / canvas->width];
}

static uint32_t ramp(const struct canvas *canvas, uint32_t x, uint32_t y) {
    (void)y;
    return (canvas->first + x * (canvas->last - canvas->first + 1) / canvas->width) * 0x010101U &
           canvas->colour;
}

static uint32_t flat(const struct canvas *canvas, uint32_t x, uint32_t y) {
    (void)x;
    (void)y;
    return canvas->colour;
}

static uint32_t checker(const struct canvas *canvas, uint32_t x, uint32_t y) {
    return (x / canvas->square + y / canvas->square) % 2 == 0 ? WHITE : 0;
}

/* A bar for each bit on the link: red's from the top down, then green's, then blue's. */
static uint32_t single_bits(const struct canvas *canvas, uint32_t x, uint32_t y) {
    const uint32_t bar = x * 3 * canvas->bits / canvas->width;
    (void)y;
    return 0x800000U >> (bar / canvas->bits * 8 + bar % canvas->bits);
}

/* Link 0's pixels are red and link 1's blue; the lower third splits them, to name a dead link. */
static uint32_t odd_even(const struct canvas *canvas, uint32_t x, uint32_t y) {
    const bool lit = 3 * y < 2 * canvas->height || (x % 2 == 0) == (2 * x < canvas->width);
    return !lit ? 0 : x % 2 == 0 ? 0xFF0000U : 0x0000FFU;
}

static uint32_t border(const struct canvas *canvas, uint32_t x, uint32_t y) {
    return x == 0 || y == 0 || x == canvas->width - 1 || y == canvas->height - 1 ? WHITE : 0;
}

typedef uint32_t painter(const struct canvas *canvas, uint32_t x, uint32_t y);

static const struct {
    const char *name;
    painter *paint;
    uint32_t colour;
} patterns[] = {
    {"bars", bars, 0},
    {"ramp", ramp, WHITE},
    {"ramp-red", ramp, 0xFF0000},
    {"ramp-green", ramp, 0x00FF00},
    {"ramp-blue", ramp, 0x0000FF},
    {"flat", flat, 0x808080},
    {"checker", checker, 0},
    {"bits", single_bits, 0},
    {"odd-even", odd_even, 0},
    {"border", border, 0},
};

static bool take_number(const char **text, uint32_t max, uint32_t *value) {
    return take_decimal(text, 5, value) && *value <= max;
}

static bool read_parameter(painter *paint, const char *text, struct canvas *canvas) {
    uint8_t rgb[3];
    if (paint == flat && parse_colour(text, rgb)) {
        canvas->colour = (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
        return true;
    }
    if (paint == ramp) {
        return take_number(&text, 255, &canvas->first) && *text++ == '-' &&
               take_number(&text, 255, &canvas->last) && *text == '\0' &&
               canvas->first <= canvas->last;
    }
    return paint == checker && take_number(&text, PF_MAX_ACTIVE, &canvas->square) &&
           *text == '\0' && canvas->square != 0;
}

bool draw_pattern(const char *pattern, uint32_t width, uint32_t height, uint32_t bits,
                  struct picture *picture) {
    const size_t length = strcspn(pattern, ":");
    struct canvas canvas = {
        .width = width, .height = height, .bits = bits, .last = 255, .square = 1};
    painter *paint = NULL;
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
        if (strlen(patterns[i].name) == length &&
            strncasecmp(patterns[i].name, pattern, length) == 0) {
            paint = patterns[i].paint;
            canvas.colour = patterns[i].colour;
        }
    }
    if (paint == NULL ||
        (pattern[length] == ':' && !read_parameter(paint, pattern + length + 1, &canvas))) {
        return usage_failure("--pattern: '%s' is not one of " PATTERN_FORMS, pattern);
    }
    if (!picture_create(picture, "the pattern", width, height, PF_BYTES_RGB)) {
        return false;
    }
    uint8_t *pixel = picture->pixels;
    for (uint32_t y = 0; y < height; y++) {
        for (uint32_t x = 0; x < width; x++, pixel += 3) {
            const uint32_t colour = paint(&canvas, x, y);
            pixel[0] = (uint8_t)(colour >> 16);
            pixel[1] = (uint8_t)(colour >> 8);
            pixel[2] = (uint8_t)colour;
        }
    }
    return true;
}

bool pattern_needs_exact_bits(const char *pattern) {
    return strcasecmp(pattern, "bits") == 0;
}
