/* The part of a pixel verdict that comes before the rows: what they are to be compared with. */
#include "analysis/pixel_verdict.h"

static const pf_dither_table *choose_dither(struct pixel_verdict *pixels,
                                            const struct capture *capture,
                                            const struct dither_choice *option) {
    if (option->table != NULL) {
        pixels->dither_name = option->name;
        pixels->dither_is_option = true;
        return option->table;
    }

    const pf_config *written = &capture->header.config;
    const pf_dither_table *table = capture->has_header ? pf_config_dither_table(written) : NULL;
    if (table != NULL) {
        pixels->dither_name =
            written->dither_table != NULL ? "custom" : pf_dither_mode_name(written->dither);
    }
    return table;
}

static uint32_t depth_of(const struct pass *pass) {
    const uint32_t configured = pf_config_link_bits(&pass->config);
    if (configured != 0) {
        return configured;
    }
    if (pass->facts.bits == 0) {
        return DITHERED_BITS;
    }

    /* Of a depth that is not supported, the decoder gives the top bits. */
    return pass->facts.bits < DEEP_LINK_BITS ? pass->facts.bits : DEEP_LINK_BITS;
}

void announce_screen(const struct pixel_verdict *pixels) {
    if (pixels->showing.picture == NULL) {
        return;
    }

    const struct reference *reference = &pixels->reference;
    const struct screen_choice *screen = &pixels->screen;
    announce_source(reference);
    if (screen->height_source != SIDE_KNOWN) {
        notice("screen   its %s not shown, so %s; --panel or --modeline states the size",
               screen->width_source == SIDE_KNOWN ? "height is" : "width and height are",
               screen->height_source == SIDE_OPEN ? "the rows are placed by search"
                                                  : "the picture's is assumed");
    }
    if (!reference->is_pattern && screen->height_source != SIDE_OPEN) {
        screen_announce(&pixels->showing.screen, &reference->original, reference->name);
    }
}

void pixel_verdict_open(struct pixel_verdict *pixels, const struct capture *capture,
                        const struct reference_request *request,
                        const struct dither_choice *dither) {
    pixels->request = request;
    pixels->dither_table = choose_dither(pixels, capture, dither);
}

static bool aim_reference(struct pixel_verdict *pixels, const struct capture *capture,
                          uint32_t bits) {
    if (pixels->reference.request == NULL) {
        return reference_open(&pixels->reference, pixels->request, capture, bits);
    }
    return reference_aim(&pixels->reference, bits);
}

/* Sets *frame to the picture as `decode` would have written it, if it may be one of the stream's
 * frames. Except from 8 bits to 6, only a header tells a dither from errors in the low bit. */
static bool find_own_frame(struct pixel_verdict *pixels, const struct picture **frame) {
    const struct reference *reference = &pixels->reference;
    const struct picture *original = &reference->original;
    const uint32_t bits = reference->coding.bits;
    if (pixels->dither_is_option) {
        return true;
    }
    if (is_8_to_6(&reference->coding)) {
        *frame = could_be_decoded(original, bits) ? pixels->showing.picture : NULL;
        return true;
    }
    if (pixels->dither_table == NULL || reference->map.is_option ||
        !showing_has_size(&pixels->showing, original->width, original->height)) {
        return true;
    }

    const struct picture *candidate = original;
    if (original->format != format_for_bits(bits)) {
        picture_free(&pixels->own_frame);
        if (!reference_read_again(reference, format_for_bits(bits), &pixels->own_frame)) {
            return false;
        }
        candidate = &pixels->own_frame;
    }

    const bool has_size = showing_has_size(&pixels->showing, candidate->width, candidate->height);
    *frame = has_size && could_be_decoded(candidate, bits) ? candidate : NULL;
    return true;
}

bool pixel_verdict_aim(struct pixel_verdict *pixels, const struct capture *capture,
                       struct pass *pass) {
    const struct reference *reference = &pixels->reference;
    comparison_free(&pixels->comparison);
    pixels->comparison = (struct comparison){0};
    showing_free(&pixels->showing);
    if (!aim_reference(pixels, capture, depth_of(pass))) {
        return false;
    }

    const struct screen_choice screen = choose_screen_size(capture, pass, reference);
    pixels->screen = screen;
    if (screen.width == 0) {
        return true;
    }

    if (screen.width_source == SIDE_GUESSED && pass->census.widest != 0) {
        pass->config.timing.hactive = screen.width;
    }
    if (!reference_show(reference, screen.width, screen.height, &pixels->showing)) {
        return false;
    }

    struct comparison_request comparison = {
        .target = {pixels->showing.picture, reference->coding, screen.height_source == SIDE_OPEN},
        .dither = pixels->dither_table,
        .starts_at_top = capture->has_header,
    };
    if (!find_own_frame(pixels, &comparison.own_frame)) {
        return false;
    }
    return comparison_begin(&pixels->comparison, &comparison);
}

bool may_be_padded_with_zeros(const struct pixel_verdict *pixels) {
    const struct comparison *comparison = &pixels->comparison;
    const struct source_map *map = &pixels->reference.map;
    const bool has_8_of_10_bits = pixels->reference.coding.bits == DEEP_LINK_BITS &&
                                  comparison->saw_colour && !comparison->uses_low_bits;
    const bool is_stated = pixels->dither_table != NULL || map->has_format || map->choice.has_lut;
    return comparison->wrong > 0 && has_8_of_10_bits && !is_stated &&
           has_only_8_bits(pixels->showing.picture);
}

void pixel_verdict_free(struct pixel_verdict *pixels) {
    comparison_free(&pixels->comparison);
    showing_free(&pixels->showing);
    picture_free(&pixels->own_frame);
    reference_free(&pixels->reference);
}
