#include "picture/footage.h"

#include "io/input.h"
#include "picture/patterns.h"

#include <errno.h>
#include <string.h>

static bool show(struct footage *footage, const char *name, bool announce) {
    if (!screen_show(&footage->screen, &footage->picture, footage->choice.fit.fit, name)) {
        return false;
    }
    if (announce) {
        screen_announce(&footage->screen, &footage->picture, name);
    }
    return true;
}

static bool open_pattern(struct footage *footage, const pf_config *config) {
    const char *pattern = footage->choice.pattern;
    if (!draw_pattern(pattern, footage->screen.width, footage->screen.height,
                      pf_config_link_bits(config), &footage->picture)) {
        return false;
    }
    if (footage->choice.source.has_lut && footage->picture.format != PF_BYTES_RGB) {
        return usage_failure("--%s maps 8-bit input, and --pattern %s has more on this link",
                             footage->choice.source.lut_option, pattern);
    }
    return show(footage, pattern, false);
}

size_t footage_raw_frame_size(const struct footage *footage) {
    const size_t pixels = (size_t)footage->picture.width * footage->picture.height;
    return pixels * pf_pixel_size(footage->choice.raw_format.format);
}

static enum picture_result next_raw_frame(struct footage *footage, bool is_first) {
    const char *name = input_name(footage->choice.paths[0]);
    const bool unpacks = footage->raw_frame.pixels != NULL;
    struct picture *frame = unpacks ? &footage->raw_frame : &footage->picture;
    const size_t size = picture_size(frame);
    const size_t got = fread(frame->pixels, 1, size, footage->raw_file);
    if (ferror(footage->raw_file)) {
        failure("cannot read %s: %s", name, strerror(errno));
        return PICTURE_FAILED;
    }
    if (got == 0) {
        return PICTURE_ENDED;
    }
    if (got < size) {
        footage->cut_bytes = got;
        return PICTURE_FAILED;
    }

    if (footage->choice.raw_format.big_endian) {
        swap_byte_pairs(frame);
    }
    if (unpacks) {
        unpack_picture(frame, &footage->picture);
    }
    return show(footage, name, is_first) ? PICTURE_READY : PICTURE_FAILED;
}

static bool create_raw_pictures(struct footage *footage, const char *name, uint32_t width,
                                uint32_t height) {
    const struct footage_choice *choice = &footage->choice;
    const bool fills_screen = width == footage->screen.width && height == footage->screen.height;
    const bool is_scaled = choice->fit.fit == FIT_SCALE && !fills_screen;

    const pf_pixel_format stored = choice->raw_format.format;
    const pf_pixel_format shown =
        is_scaled || choice->source.has_lut ? unpacked_format(stored) : stored;
    if (shown != stored && !picture_create(&footage->raw_frame, name, width, height, stored)) {
        return false;
    }
    return picture_create(&footage->picture, name, width, height, shown);
}

static bool open_raw_video(struct footage *footage) {
    const struct footage_choice *choice = &footage->choice;
    const char *name = input_name(choice->paths[0]);
    const uint32_t width = choice->has_raw_size ? choice->raw_width : footage->screen.width;
    const uint32_t height = choice->has_raw_size ? choice->raw_height : footage->screen.height;
    if (!create_raw_pictures(footage, name, width, height)) {
        return false;
    }

    footage->kind = FOOTAGE_RAW_VIDEO;
    footage->raw_file = input_open(choice->paths[0]);
    if (footage->raw_file == NULL) {
        return false;
    }

    const enum picture_result first = next_raw_frame(footage, true);
    if (first == PICTURE_ENDED || footage->cut_bytes != 0) {
        return failure(
            "%s ends after %zu bytes, before one whole %ux%u frame; 0 frames were written", name,
            footage->cut_bytes, width, height);
    }
    return first == PICTURE_READY;
}

static bool open_next_file(struct footage *footage) {
    if (footage->next_path == footage->choice.path_count) {
        footage->next_path = 0;
        footage->repeating = true;
    }

    picture_reader_close(&footage->reader);
    return picture_reader_open(&footage->reader, footage->choice.paths[footage->next_path++]);
}

static void tell_of_rounding(struct footage *footage) {
    const struct source_choice *source = &footage->choice.source;
    if (!footage->reader.was_rounded || source->bits != 0 || footage->rounding_is_told) {
        return;
    }

    footage->rounding_is_told = true;
    notice("%s has 16 bits, which are rounded to 8%s", footage->reader.name,
           source->has_lut ? " for the LUT" : "; --source-bits 16 keeps them");
}

static bool take_png(struct footage *footage) {
    const struct picture before = footage->picture;
    picture_free(&footage->picture);
    if (!picture_reader_take(&footage->reader, footage->choice.fit.background, footage->png_format,
                             &footage->picture)) {
        return false;
    }
    tell_of_rounding(footage);

    const bool new_size =
        before.width != footage->picture.width || before.height != footage->picture.height;
    return show(footage, footage->reader.name, new_size && !footage->repeating);
}

/* In a list such as "- a.png -", each "-" but the last takes one picture and leaves the rest. */
static bool standard_input_comes_again(const struct footage *footage) {
    if (footage->reader.file != stdin) {
        return false;
    }

    for (size_t i = footage->next_path; i < footage->choice.path_count; i++) {
        if (path_is_dash(footage->choice.paths[i])) {
            return true;
        }
    }
    return false;
}

static enum picture_result find_in_present_file(struct footage *footage) {
    if (footage->next_is_found) {
        footage->next_is_found = false;
        return PICTURE_READY;
    }
    if (standard_input_comes_again(footage)) {
        return PICTURE_ENDED;
    }
    return picture_reader_find_next(&footage->reader);
}

static enum picture_result next_png(struct footage *footage, bool repeat) {
    enum picture_result found = find_in_present_file(footage);
    if (found == PICTURE_READY) {
        footage->list_has_video = true;
    }

    const bool files_remain = repeat || footage->next_path < footage->choice.path_count;
    if (found == PICTURE_ENDED && footage->kind == FOOTAGE_PNG_LIST && files_remain) {
        found = open_next_file(footage) ? PICTURE_READY : PICTURE_FAILED;
    }

    if (found != PICTURE_READY) {
        return found;
    }
    return take_png(footage) ? PICTURE_READY : PICTURE_FAILED;
}

static bool open_pngs(struct footage *footage, uint64_t frames) {
    const struct footage_choice *choice = &footage->choice;
    for (size_t i = 0; i < choice->path_count; i++) {
        if (!input_reserve(choice->paths[i])) {
            return false;
        }
    }
    if (!open_next_file(footage) || !take_png(footage)) {
        return false;
    }

    if (choice->path_count > 1) {
        footage->kind = FOOTAGE_PNG_LIST;
        return true;
    }

    /* Only what follows tells a still from a video. Do not wait on a pipe if it cannot matter. */
    if (frames != 0 && frames <= choice->hold) {
        return true;
    }
    const enum picture_result next = picture_reader_find_next(&footage->reader);
    if (next == PICTURE_READY) {
        footage->kind = FOOTAGE_PNG_VIDEO;
        footage->next_is_found = true;
    }
    return next != PICTURE_FAILED;
}

bool footage_open(struct footage *footage, const struct footage_choice *choice, uint64_t frames,
                  pf_config *config) {
    *footage = (struct footage){
        .choice = *choice,
        .kind = FOOTAGE_STILL,
        .screen = {.width = config->timing.hactive, .height = config->timing.vactive},
        .png_format = png_format_for(&choice->source, pf_config_link_bits(config)),
    };

    bool opened = false;
    if (choice->pattern != NULL) {
        opened = open_pattern(footage, config);
    } else if (choice->is_raw) {
        opened = open_raw_video(footage);
    } else {
        opened = open_pngs(footage, frames);
    }

    config->pixel_format = footage->picture.format;
    config->lut = choice->source.has_lut ? &footage->choice.source.lut : NULL;
    return opened;
}

enum picture_result footage_advance(struct footage *footage, uint64_t frame, bool repeat) {
    if (footage->kind == FOOTAGE_STILL || frame % footage->choice.hold != 0) {
        return PICTURE_READY;
    }

    const enum picture_result result = footage->kind == FOOTAGE_RAW_VIDEO
                                           ? next_raw_frame(footage, false)
                                           : next_png(footage, repeat);
    footage->broke_off = result == PICTURE_FAILED && footage->kind != FOOTAGE_PNG_LIST;
    return result;
}

uint64_t footage_natural_length(const struct footage *footage, uint32_t cycle) {
    if (footage->kind != FOOTAGE_STILL) {
        return 0;
    }
    return footage->choice.hold > 1 ? footage->choice.hold : cycle;
}

uint64_t footage_expected_length(const struct footage *footage) {
    if (footage->kind != FOOTAGE_PNG_LIST || footage->list_has_video) {
        return 0;
    }
    return (uint64_t)footage->choice.path_count * footage->choice.hold;
}

void footage_close(struct footage *footage) {
    input_close(footage->raw_file);
    picture_reader_close(&footage->reader);
    picture_free(&footage->raw_frame);
    picture_free(&footage->picture);
    screen_free(&footage->screen);
}
