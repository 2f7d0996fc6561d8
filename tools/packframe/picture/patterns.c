#include "picture/patterns.h"

#include "io/numbers.h"
#include "io/report.h"
#include "io/words.h"
#include "picture/colour.h"

#include <packframe/timing.h>

#include <string.h>

#define BLACK 0x000000U
#define GREY 0x808080U
#define WHITE 0xFFFFFFU
#define RED 0xFF0000U
#define GREEN 0x00FF00U
#define BLUE 0x0000FFU

#define PARAMETER_DIGITS 5 /* as many as PF_MAX_ACTIVE has */

struct canvas {
    uint32_t width, height, bits;
    uint32_t colour;      /* 0xRRGGBB: a flat colour, or a ramp's channels */
    uint32_t first, last; /* of a ramp */
    uint32_t square;
};

static uint32_t bars(const struct canvas *canvas, uint32_t x, uint32_t y) {
    static const uint32_t colours[] = {WHITE,      RED | GREEN, GREEN | BLUE, GREEN,
                                       RED | BLUE, RED,         BLUE,         BLACK};
    (void)y;
    return colours[x * (sizeof colours / sizeof *colours) / canvas->width];
}

static uint32_t ramp(const struct canvas *canvas, uint32_t x, uint32_t y) {
    (void)y;
    const uint32_t steps = canvas->last - canvas->first + 1;
    const uint32_t level = canvas->first + x * steps / canvas->width;
    return (level << 16 | level << 8 | level) & canvas->colour;
}

static uint32_t flat(const struct canvas *canvas, uint32_t x, uint32_t y) {
    (void)x;
    (void)y;
    return canvas->colour;
}

static uint32_t checker(const struct canvas *canvas, uint32_t x, uint32_t y) {
    return (x / canvas->square + y / canvas->square) % 2 == 0 ? WHITE : BLACK;
}

/* A bar for each bit on the link: red's from the top down, then green's, then blue's. */
static uint32_t bar_of_bit(const struct canvas *canvas, uint32_t x) {
    return x * 3 * canvas->bits / canvas->width;
}

static uint32_t single_bits(const struct canvas *canvas, uint32_t x, uint32_t y) {
    (void)y;
    const uint32_t bar = bar_of_bit(canvas, x);
    const uint32_t colour = bar / canvas->bits;
    const uint32_t level = 0x80U >> bar % canvas->bits;
    return level << 8 * (2 - colour);
}

/* The same for a link with more bits than a byte has. */
static void draw_deep_bits(const struct canvas *canvas, struct picture *picture) {
    for (uint32_t y = 0; y < canvas->height; y++) {
        for (uint32_t x = 0; x < canvas->width; x++) {
            const uint32_t bar = bar_of_bit(canvas, x);
            put_level(picture_row(picture, y), 3 * x + bar / canvas->bits,
                      0x8000U >> bar % canvas->bits);
        }
    }
}

/* Link 0's pixels are red and link 1's blue; the lower third splits them, to name a dead link. */
static uint32_t odd_even(const struct canvas *canvas, uint32_t x, uint32_t y) {
    const bool on_link_0 = x % 2 == 0;
    const bool in_lower_third = 3 * y >= 2 * canvas->height;
    const bool in_left_half = 2 * x < canvas->width;
    if (in_lower_third && on_link_0 != in_left_half) {
        return BLACK;
    }
    return on_link_0 ? RED : BLUE;
}

static uint32_t border(const struct canvas *canvas, uint32_t x, uint32_t y) {
    return x == 0 || y == 0 || x == canvas->width - 1 || y == canvas->height - 1 ? WHITE : BLACK;
}

static bool take_number(const char **text, uint32_t max, uint32_t *value) {
    return take_decimal(text, PARAMETER_DIGITS, value) && *value <= max;
}

static bool read_colour(const char *text, struct canvas *canvas) {
    uint8_t rgb[3];
    if (!parse_colour(text, rgb)) {
        return false;
    }

    canvas->colour = (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
    return true;
}

static bool read_range(const char *text, struct canvas *canvas) {
    if (!take_number(&text, UINT8_MAX, &canvas->first) || !take_character(&text, '-') ||
        !take_number(&text, UINT8_MAX, &canvas->last)) {
        return false;
    }
    return *text == '\0' && canvas->first <= canvas->last;
}

static bool read_square(const char *text, struct canvas *canvas) {
    if (!take_number(&text, PF_MAX_ACTIVE, &canvas->square)) {
        return false;
    }
    return *text == '\0' && canvas->square != 0;
}

struct pattern {
    const char *name;
    uint32_t (*paint)(const struct canvas *canvas, uint32_t x, uint32_t y);
    bool (*read_parameter)(const char *text, struct canvas *canvas); /* after ':'; or NULL */
    uint32_t colour;
};

static const struct pattern patterns[] = {
    {"bars", bars, NULL, 0},
    {"ramp", ramp, read_range, WHITE},
    {"ramp-red", ramp, read_range, RED},
    {"ramp-green", ramp, read_range, GREEN},
    {"ramp-blue", ramp, read_range, BLUE},
    {"flat", flat, read_colour, GREY},
    {"checker", checker, read_square, 0},
    {"bits", single_bits, NULL, 0},
    {"odd-even", odd_even, NULL, 0},
    {"border", border, NULL, 0},
};

/* NAME or NAME:PARAMETER. NULL if it is neither. */
static const struct pattern *parse_pattern(const char *text, struct canvas *canvas) {
    const size_t name_length = strcspn(text, ":");
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
        const struct pattern *pattern = &patterns[i];
        if (!span_equal_ignoring_case(text, name_length, pattern->name)) {
            continue;
        }

        canvas->colour = pattern->colour;
        if (text[name_length] == '\0') {
            return pattern;
        }
        const char *parameter = text + name_length + 1;
        if (pattern->read_parameter != NULL && pattern->read_parameter(parameter, canvas)) {
            return pattern;
        }
    }
    return NULL;
}

bool draw_pattern(const char *pattern, uint32_t width, uint32_t height, uint32_t bits,
                  struct picture *picture) {
    struct canvas canvas = {
        .width = width, .height = height, .bits = bits, .last = UINT8_MAX, .square = 1};
    const struct pattern *chosen = parse_pattern(pattern, &canvas);
    if (chosen == NULL) {
        return usage_failure("--pattern: '%s' is not one of " PATTERN_FORMS, pattern);
    }

    const bool is_deep = chosen->paint == single_bits && bits > 8;
    if (!picture_create(picture, "the pattern", width, height,
                        is_deep ? PF_RGB48_LE : PF_BYTES_RGB)) {
        return false;
    }
    if (is_deep) {
        draw_deep_bits(&canvas, picture);
        return true;
    }

    uint8_t *pixel = picture->pixels;
    for (uint32_t y = 0; y < height; y++) {
        for (uint32_t x = 0; x < width; x++, pixel += 3) {
            split_colour(chosen->paint(&canvas, x, y), pixel);
        }
    }
    return true;
}

bool is_pattern(const char *text) {
    struct canvas canvas = {0};
    return parse_pattern(text, &canvas) != NULL;
}

bool pattern_needs_exact_bits(const char *pattern) {
    return equal_ignoring_case(pattern, "bits");
}
