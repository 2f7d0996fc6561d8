#include "picture/source.h"

#include "io/input.h"
#include "io/text.h"
#include "picture/patterns.h"
#include "picture/png_file.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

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
    {"pattern", "NAME", "a test pattern in place of IN: " PATTERN_FORMS, NULL, 0},
    {"input", "FORMAT", "IN is raw video, in ffmpeg's pixel format", raw_format_name, 0},
    {"size", "WxH", "the raw video's size; the screen's by default", NULL, 0},
    {"hold", "N", "frames for which each picture of a list or a video stays; 1 by default", NULL,
     0},
    {0},
};

const struct option_group source_options = {"Pictures", specs};

static bool show(struct source *source, const char *path, bool announce) {
    if (!screen_show(&source->screen, &source->picture, source->fit.fit, input_name(path))) {
        return false;
    }
    if (announce) {
        screen_announce(&source->screen, &source->picture, input_name(path));
    }
    return true;
}

static enum source_result load_png(struct source *source, uint64_t index) {
    const char *path = source->paths[index % source->path_count];
    const struct picture before = source->picture;
    picture_free(&source->picture);
    const bool ok = read_png(path, source->fit.background, &source->picture) &&
                    show(source, path,
                         index < source->path_count && (before.width != source->picture.width ||
                                                        before.height != source->picture.height));
    return ok ? SOURCE_READY : SOURCE_FAILED;
}

static enum source_result load_raw_frame(struct source *source, uint64_t index) {
    const size_t size = picture_stride(&source->picture) * source->picture.height;
    const size_t got = fread(source->picture.pixels, 1, size, source->video);
    if (ferror(source->video)) {
        failure("cannot read %s: %s", input_name(source->paths[0]), strerror(errno));
        return SOURCE_FAILED;
    }
    if (got < size) {
        source->cut_bytes = got;
        return got == 0 ? SOURCE_ENDED : SOURCE_FAILED;
    }
    return show(source, source->paths[0], index == 0) ? SOURCE_READY : SOURCE_FAILED;
}

static bool parse_size(const char *text, uint32_t *width, uint32_t *height) {
    const char *rest = text;
    return (take_decimal(&rest, 9, width) && tolower((unsigned char)*rest++) == 'x' &&
            take_decimal(&rest, 9, height) && *rest == '\0') ||
           usage_failure("--size: '%s' is not WIDTHxHEIGHT, such as 1920x1080", text);
}

static bool open_video(struct source *source, const struct arguments *arguments) {
    const char *size = option_text(arguments, "size");
    const char *name = input_name(source->paths[0]);
    uint32_t width = source->screen.width;
    uint32_t height = source->screen.height;
    if (source->path_count != 1) {
        return usage_failure("--input takes one file of raw frames, or -");
    }
    if ((size != NULL && !parse_size(size, &width, &height)) ||
        !picture_create(&source->picture, name, width, height,
                        raw_formats[option_choice(arguments, "input", 0)].format)) {
        return false;
    }
    source->video = input_open(source->paths[0]);
    const enum source_result first =
        source->video != NULL ? load_raw_frame(source, 0) : SOURCE_FAILED;
    if (first == SOURCE_ENDED || source->cut_bytes != 0) {
        return failure(
            "%s ends after %zu bytes, before one whole %ux%u frame; 0 frames were written", name,
            source->cut_bytes, width, height);
    }
    return first == SOURCE_READY;
}

static bool open_pictures(struct source *source, const struct arguments *arguments,
                          const pf_config *config) {
    const char *pattern = option_text(arguments, "pattern");
    if (option_given(arguments, "size") && !option_given(arguments, "input")) {
        return usage_failure("--size goes with --input");
    }
    if (pattern != NULL && (source->path_count != 0 || option_given(arguments, "input"))) {
        return usage_failure("--pattern takes the place of IN; give one or the other");
    }
    if (pattern != NULL) {
        return draw_pattern(pattern, source->screen.width, source->screen.height,
                            pf_config_link_bits(config), &source->picture) &&
               show(source, pattern, false);
    }
    if (source->path_count == 0) {
        return usage_failure("no picture: give a PNG, - for standard input, or --pattern");
    }
    if (option_given(arguments, "input")) {
        return open_video(source, arguments);
    }
    for (size_t i = 0; i < source->path_count; i++) {
        if (!input_reserve(source->paths[i])) {
            return false;
        }
    }
    return load_png(source, 0) == SOURCE_READY;
}

bool source_open(struct source *source, const struct arguments *arguments, pf_config *config) {
    *source = (struct source){
        .paths = arguments->operands,
        .path_count = arguments->operand_count,
        .hold = 1,
        .screen = {.width = config->timing.hactive, .height = config->timing.vactive}};
    const bool ok = read_fit_options(arguments, &source->fit) &&
                    option_number(arguments, "hold", 1, UINT32_MAX, &source->hold) &&
                    open_pictures(source, arguments, config);
    config->pixel_format = source->picture.format;
    return ok;
}

bool source_is_still(const struct source *source) {
    return source->video == NULL && source->path_count <= 1;
}

enum source_result source_advance(struct source *source, uint64_t frame) {
    if (source_is_still(source) || frame % source->hold != 0) {
        return SOURCE_READY;
    }
    return source->video != NULL ? load_raw_frame(source, frame / source->hold)
                                 : load_png(source, frame / source->hold);
}

uint64_t source_natural_length(const struct source *source, uint32_t cycle) {
    if (source_is_still(source)) {
        return source->hold > 1 ? source->hold : cycle;
    }
    return source->video != NULL ? 0 : (uint64_t)source->path_count * source->hold;
}

void source_close(struct source *source) {
    input_close(source->video);
    picture_free(&source->picture);
    screen_free(&source->screen);
}
