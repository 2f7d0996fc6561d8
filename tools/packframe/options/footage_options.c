#include "options/footage_options.h"

#include "io/numbers.h"
#include "io/report.h"
#include "options/fit_options.h"
#include "picture/patterns.h"

/* As ffmpeg's -pix_fmt names them. */
static const struct {
    const char *name;
    pf_pixel_format format;
} raw_formats[] = {
    {"rgb24", PF_BYTES_RGB},
    {"bgr24", PF_BYTES_BGR},
    {"rgb0", PF_BYTES_RGBX},
    {"bgr0", PF_BYTES_BGRX},
    {NULL, 0},
};

static const char *raw_format_name(unsigned index) {
    return raw_formats[index].name;
}

static const struct option_spec specs[] = {
    {.name = "pattern", .value = "NAME", .help = "a test pattern in place of IN: " PATTERN_FORMS},
    {.name = "input",
     .value = "FORMAT",
     .help = "IN is raw video, in ffmpeg's pixel format",
     .choices = raw_format_name},
    {.name = "size", .value = "WxH", .help = "the raw video's size; the screen's by default"},
    {.name = "hold",
     .value = "N",
     .help = "frames for which each picture of a list or a video stays; 1 by default"},
    {0},
};

const struct option_group footage_options = {"Pictures", specs};

static bool parse_size(const char *text, uint32_t *width, uint32_t *height) {
    if (!take_decimal(&text, MAX_DECIMAL_DIGITS, width)) {
        return false;
    }
    if (!take_character(&text, 'x') && !take_character(&text, 'X')) {
        return false;
    }
    return take_decimal(&text, MAX_DECIMAL_DIGITS, height) && *text == '\0';
}

static bool check_combination(const struct footage_choice *choice) {
    if (choice->has_raw_size && !choice->is_raw) {
        return usage_failure("--size goes with --input");
    }
    if (choice->pattern != NULL && (choice->path_count != 0 || choice->is_raw)) {
        return usage_failure("--pattern takes the place of IN; give one or the other");
    }
    if (choice->pattern == NULL && choice->path_count == 0) {
        return usage_failure("no picture: give a PNG, - for standard input, or --pattern");
    }
    if (choice->is_raw && choice->path_count != 1) {
        return usage_failure("--input takes one file of raw frames, or -");
    }
    return true;
}

bool read_footage_options(const struct arguments *arguments, struct footage_choice *choice) {
    const char *size = option_text(arguments, "size");
    *choice = (struct footage_choice){
        .paths = arguments->operands,
        .path_count = arguments->operand_count,
        .pattern = option_text(arguments, "pattern"),
        .is_raw = option_given(arguments, "input"),
        .raw_format = raw_formats[option_choice(arguments, "input", 0)].format,
        .has_raw_size = size != NULL,
        .hold = 1,
    };

    if (!read_fit_options(arguments, &choice->fit)) {
        return false;
    }
    if (!option_number(arguments, "hold", 1, UINT32_MAX, &choice->hold)) {
        return false;
    }
    if (!check_combination(choice)) {
        return false;
    }
    if (size != NULL && !parse_size(size, &choice->raw_width, &choice->raw_height)) {
        return usage_failure("--size: '%s' is not WIDTHxHEIGHT, such as 1920x1080", size);
    }
    return true;
}
