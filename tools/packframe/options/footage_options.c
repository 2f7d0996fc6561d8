#include "options/footage_options.h"

#include "io/numbers.h"
#include "io/report.h"
#include "options/fit_options.h"
#include "options/source_options.h"
#include "picture/patterns.h"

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

static bool check_raw_depth(const struct footage_choice *choice) {
    const struct source_choice *source = &choice->source;
    const char *name = choice->raw_format.name;
    const uint32_t bits = pf_pixel_bits(choice->raw_format.format, 0);

    if (source->has_lut && bits > 8) {
        return usage_failure("--%s maps 8-bit input, and --input %s has %u bits",
                             source->lut_option, name, bits);
    }
    if (source->bits != 0 && source->bits != bits) {
        return usage_failure("--source-bits %u is for PNGs; --input %s has its own depth",
                             source->bits, name);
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
        .raw_format = raw_formats[option_choice(arguments, "input", 0)],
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

    if (!read_source_options(arguments, &choice->source)) {
        return false;
    }
    return !choice->is_raw || check_raw_depth(choice);
}
