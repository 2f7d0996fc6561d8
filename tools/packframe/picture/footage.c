#include "picture/footage.h"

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

const struct option_group footage_options = {"Pictures", specs};

static bool show(struct footage *footage, const char *path, bool announce) {
    if (!screen_show(&footage->screen, &footage->picture, footage->fit.fit, input_name(path))) {
        return false;
    }
    if (announce) {
        screen_announce(&footage->screen, &footage->picture, input_name(path));
    }
    return true;
}

static enum footage_result load_png(struct footage *footage, uint64_t index) {
    const char *path = footage->paths[index % footage->path_count];
    const struct picture before = footage->picture;
    picture_free(&footage->picture);
    const bool ok = read_png(path, footage->fit.background, &footage->picture) &&
                    show(footage, path,
                         index < footage->path_count && (before.width != footage->picture.width ||
                                                         before.height != footage->picture.height));
    return ok ? FOOTAGE_READY : FOOTAGE_FAILED;
}

static enum footage_result load_raw_frame(struct footage *footage, uint64_t index) {
    const size_t size = picture_stride(&footage->picture) * footage->picture.height;
    const size_t got = fread(footage->picture.pixels, 1, size, footage->video);
    if (ferror(footage->video)) {
        failure("cannot read %s: %s", input_name(footage->paths[0]), strerror(errno));
        return FOOTAGE_FAILED;
    }
    if (got < size) {
        footage->cut_bytes = got;
        return got == 0 ? FOOTAGE_ENDED : FOOTAGE_FAILED;
    }
    return show(footage, footage->paths[0], index == 0) ? FOOTAGE_READY : FOOTAGE_FAILED;
}

static bool parse_size(const char *text, uint32_t *width, uint32_t *height) {
    const char *rest = text;
    return (take_decimal(&rest, 9, width) && tolower((unsigned char)*rest++) == 'x' &&
            take_decimal(&rest, 9, height) && *rest == '\0') ||
           usage_failure("--size: '%s' is not WIDTHxHEIGHT, such as 1920x1080", text);
}

static bool open_video(struct footage *footage, const struct arguments *arguments) {
    const char *size = option_text(arguments, "size");
    const char *name = input_name(footage->paths[0]);
    uint32_t width = footage->screen.width;
    uint32_t height = footage->screen.height;
    if (footage->path_count != 1) {
        return usage_failure("--input takes one file of raw frames, or -");
    }
    if ((size != NULL && !parse_size(size, &width, &height)) ||
        !picture_create(&footage->picture, name, width, height,
                        raw_formats[option_choice(arguments, "input", 0)].format)) {
        return false;
    }
    footage->video = input_open(footage->paths[0]);
    const enum footage_result first =
        footage->video != NULL ? load_raw_frame(footage, 0) : FOOTAGE_FAILED;
    if (first == FOOTAGE_ENDED || footage->cut_bytes != 0) {
        return failure(
            "%s ends after %zu bytes, before one whole %ux%u frame; 0 frames were written", name,
            footage->cut_bytes, width, height);
    }
    return first == FOOTAGE_READY;
}

static bool open_pictures(struct footage *footage, const struct arguments *arguments,
                          const pf_config *config) {
    const char *pattern = option_text(arguments, "pattern");
    if (option_given(arguments, "size") && !option_given(arguments, "input")) {
        return usage_failure("--size goes with --input");
    }
    if (pattern != NULL && (footage->path_count != 0 || option_given(arguments, "input"))) {
        return usage_failure("--pattern takes the place of IN; give one or the other");
    }
    if (pattern != NULL) {
        return draw_pattern(pattern, footage->screen.width, footage->screen.height,
                            pf_config_link_bits(config), &footage->picture) &&
               show(footage, pattern, false);
    }
    if (footage->path_count == 0) {
        return usage_failure("no picture: give a PNG, - for standard input, or --pattern");
    }
    if (option_given(arguments, "input")) {
        return open_video(footage, arguments);
    }
    for (size_t i = 0; i < footage->path_count; i++) {
        if (!input_reserve(footage->paths[i])) {
            return false;
        }
    }
    return load_png(footage, 0) == FOOTAGE_READY;
}

bool footage_open(struct footage *footage, const struct arguments *arguments, pf_config *config) {
    *footage = (struct footage){
        .paths = arguments->operands,
        .path_count = arguments->operand_count,
        .hold = 1,
        .screen = {.width = config->timing.hactive, .height = config->timing.vactive}};
    const bool ok = read_fit_options(arguments, &footage->fit) &&
                    option_number(arguments, "hold", 1, UINT32_MAX, &footage->hold) &&
                    open_pictures(footage, arguments, config);
    config->pixel_format = footage->picture.format;
    return ok;
}

bool footage_is_still(const struct footage *footage) {
    return footage->video == NULL && footage->path_count <= 1;
}

enum footage_result footage_advance(struct footage *footage, uint64_t frame) {
    if (footage_is_still(footage) || frame % footage->hold != 0) {
        return FOOTAGE_READY;
    }
    return footage->video != NULL ? load_raw_frame(footage, frame / footage->hold)
                                  : load_png(footage, frame / footage->hold);
}

uint64_t footage_natural_length(const struct footage *footage, uint32_t cycle) {
    if (footage_is_still(footage)) {
        return footage->hold > 1 ? footage->hold : cycle;
    }
    return footage->video != NULL ? 0 : (uint64_t)footage->path_count * footage->hold;
}

void footage_close(struct footage *footage) {
    input_close(footage->video);
    picture_free(&footage->picture);
    screen_free(&footage->screen);
}
