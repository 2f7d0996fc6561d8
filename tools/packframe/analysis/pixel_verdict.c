#include "analysis/pixel_verdict.h"

#include "analysis/codes.h"

#include <inttypes.h>

/* Fewer pixels than this can match by chance, and no real screen has shorter rows. */
#define LEAST_TELLING_PIXELS 16U
#define LEAST_TELLING_WIDTH 8U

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
    return pass->facts.bits != 0 ? pass->facts.bits : DITHERED_BITS;
}

void announce_screen(const struct pixel_verdict *pixels) {
    if (pixels->showing.picture == NULL) {
        return;
    }

    const struct reference *reference = &pixels->reference;
    const struct screen_choice *screen = &pixels->screen;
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

bool pixel_verdict_open(struct pixel_verdict *pixels, const struct capture *capture,
                        const struct reference_request *request,
                        const struct dither_choice *dither) {
    pixels->dither_table = choose_dither(pixels, capture, dither);
    pixels->fit_is_stated = request->fit_is_stated;
    return reference_open(&pixels->reference, request, DITHERED_BITS);
}

bool pixel_verdict_aim(struct pixel_verdict *pixels, const struct capture *capture,
                       struct pass *pass) {
    struct reference *reference = &pixels->reference;
    reference->bits = depth_of(pass);
    comparison_free(&pixels->comparison);
    pixels->comparison = (struct comparison){0};
    showing_free(&pixels->showing);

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

    const struct comparison_request comparison = {
        .target = {pixels->showing.picture, screen.height_source == SIDE_OPEN},
        .dither = pixels->dither_table,
        .starts_at_top = capture->has_header,
        .may_be_own_frame = !pixels->dither_is_option && could_be_decoded(&reference->original),
    };
    return comparison_begin(&pixels->comparison, &comparison);
}

void pixel_verdict_free(struct pixel_verdict *pixels) {
    comparison_free(&pixels->comparison);
    showing_free(&pixels->showing);
    reference_free(&pixels->reference);
}

struct fitting fitting_of(const struct pixel_verdict *pixels) {
    if (pixels->reference.is_pattern || pixels->showing.picture == NULL) {
        return (struct fitting){0};
    }

    const struct screen *screen = &pixels->showing.screen;
    const struct picture *shown = screen->shown;
    return (struct fitting){
        .is_scaled = shown != &pixels->reference.original,
        .is_cropped = shown->width > screen->width || shown->height > screen->height,
        .is_padded = shown->width < screen->width || shown->height < screen->height,
    };
}

static void judge_size(const struct pixel_verdict *pixels, struct fault_log *log) {
    const struct screen_choice *screen = &pixels->screen;
    const struct picture *original = &pixels->reference.original;
    const struct fitting fitting = fitting_of(pixels);

    struct phrase sizes = phrase_of("the picture is %ux%u but the screen is %ux%u", original->width,
                                    original->height, screen->width, screen->height);
    if (screen->height_source != SIDE_KNOWN) {
        sizes = phrase_of("the picture is %u pixels wide but the screen is %u", original->width,
                          screen->width);
    }

    if (pixels->reference.fit == FIT_EXACT && (fitting.is_cropped || fitting.is_padded)) {
        log_finding(log, "size", "%s", sizes.text);
    } else if (fitting.is_cropped && !pixels->fit_is_stated && !screen->is_stated) {
        log_finding(log, "size", "%s, so part of it is lost; give --fit center if that is meant",
                    sizes.text);
    }
}

static bool holds_only_margin(const struct pixel_verdict *pixels) {
    return fitting_of(pixels).is_padded && !pixels->comparison.saw_colour;
}

/* A garbled stream decodes to a few short rows of black, which any picture's margin matches. */
static bool holds_only_scraps(const struct pixel_verdict *pixels, const struct fault_log *log) {
    const struct comparison *comparison = &pixels->comparison;
    if (comparison->full_rows == 0) {
        return log->total > 0 || comparison->compared < LEAST_TELLING_PIXELS;
    }
    if (log->total == 0) {
        return false;
    }

    const uint32_t width = pixels->screen.width;
    const bool is_sliver =
        width < LEAST_TELLING_WIDTH || 2 * width < pixels->reference.original.width;
    const bool is_ragged = comparison->odd_rows >= comparison->full_rows;
    const bool is_doubtful = is_sliver || holds_only_margin(pixels);
    return is_ragged || (is_doubtful && !pixels->screen.is_stated);
}

static struct phrase describe_values(const struct wrong_pixel *pixel, const char *source) {
    if (pixel->is_beyond_screen) {
        return phrase_of("that is beyond the screen");
    }
    return phrase_of("%u,%u,%u in %u bits, where %s %u,%u,%u", pixel->found[0], pixel->found[1],
                     pixel->found[2], pixel->bits, source, pixel->expected[0], pixel->expected[1],
                     pixel->expected[2]);
}

static void log_wrong_pixels(struct fault_log *log, const char *rule, uint64_t wrong,
                             uint64_t compared, const struct wrong_pixel *first,
                             const char *source) {
    log_finding(log, rule, "%" PRIu64 " of %" PRIu64 " differ; first in frame %u at x %u, y %u: %s",
                wrong, compared, first->frame, first->x, first->y,
                describe_values(first, source).text);
}

/* For codes that are all the stated dither's. Only an option is worth saying more about. */
static void weigh_exact_dither(struct pixel_verdict *pixels, struct fault_log *log) {
    const struct comparison *comparison = &pixels->comparison;
    const struct dither_check *dither = &comparison->dither;
    if (dither->shows_dither) {
        pixels->dither_outcome = DITHER_EXACT;
    }
    if (!pixels->dither_is_option) {
        return;
    }

    const bool has_two_frames = comparison->placement.frame > 1;
    if (!dither->shows_dither) {
        log_unchecked(log, "the dither",
                      "the picture is too plain: these pixels are the same with no dither");
    } else if (dither->table->cycle > 1 && dither->frozen_fits != 0) {
        log_unchecked(log, "that the dither advances", "%s",
                      has_two_frames ? "these pixels would be the same if it were frozen"
                                     : "the capture is too short: it needs rows of two frames");
    }
}

static const char *why_dither_is_hidden(const struct pixel_verdict *pixels, uint32_t bits) {
    if (bits > DITHERED_BITS) {
        return "a 24-bit link is not dithered";
    }
    if (pixels->comparison.wrong > 0) {
        return "the pixels are wrong for any dither";
    }
    return "the capture is too short";
}

static void judge_dither(struct pixel_verdict *pixels, struct fault_log *log, bool has_scraps) {
    const struct comparison *comparison = &pixels->comparison;
    const struct dither_check *dither = &comparison->dither;
    const bool was_compared = comparison->dither_compared > 0 && !has_scraps;
    const struct dither_phase *best = was_compared ? &dither->phases[best_phase(dither)] : NULL;

    /* A wrong picture has near misses too, which are not the dither's doing. */
    if (best != NULL && best->wrong > comparison->wrong) {
        const struct phrase source = phrase_of("the dither %s gives", pixels->dither_name);
        log_wrong_pixels(log, "dither", best->wrong, comparison->dither_compared, &best->first,
                         source.text);
        pixels->dither_outcome = DITHER_DIFFERS;
        pixels->dither_wrong = best->wrong;
        if (pixels->first_wrong == NULL) {
            pixels->first_wrong = &best->first;
        }
    } else if (best != NULL && comparison->wrong == 0) {
        weigh_exact_dither(pixels, log);
    } else if (pixels->dither_is_option) {
        log_unchecked(log, "the dither", "%s",
                      why_dither_is_hidden(pixels, pixels->reference.bits));
    }
}

/* The picture is not what was dithered then, so a header's dither says nothing about it. */
static bool shows_own_frame(const struct comparison *comparison) {
    const struct dither_check *dither = &comparison->dither;
    const bool misses_dither =
        dither->table != NULL && dither->phases[best_phase(dither)].wrong > 0;
    const bool needs_it = comparison->wrong > 0 || misses_dither;
    return needs_it && comparison->request.may_be_own_frame && is_own_frame(&comparison->likeness);
}

static void warn_of_margin(const struct pixel_verdict *pixels, struct fault_log *log) {
    const struct comparison *comparison = &pixels->comparison;
    const bool has_whole_frame = comparison->placement.frame > comparison->part_count;
    if (holds_only_margin(pixels) && !has_whole_frame) {
        log_unchecked(log, "the picture itself", "the capture is all black, like its padding");
    }
}

void judge_pixels(struct pixel_verdict *pixels, struct fault_log *log) {
    const struct comparison *comparison = &pixels->comparison;
    if (comparison->compared > 0) {
        judge_size(pixels, log);
    }
    const bool has_scraps = holds_only_scraps(pixels, log);

    if (!has_scraps && shows_own_frame(comparison)) {
        if (comparison->wrong > 0) {
            log_note(log, "pixels",
                     "the picture is one of the stream's own frames, decoded; the others are "
                     "within one code of it, as a dither's are");
        }
        pixels->outcome = PIXELS_MATCH;
        return;
    }

    if (comparison->wrong > 0) {
        pixels->first_wrong = &comparison->first_wrong;
        log_wrong_pixels(log, "pixels", comparison->wrong, comparison->compared,
                         pixels->first_wrong, "the picture has");
    }
    if (pixels->dither_name != NULL) {
        judge_dither(pixels, log, has_scraps);
    }

    pixels->wrong = comparison->wrong + pixels->dither_wrong;
    if (pixels->wrong > 0) {
        pixels->outcome = PIXELS_DIFFER;
    } else if (!has_scraps) {
        pixels->outcome = PIXELS_MATCH;
        warn_of_margin(pixels, log);
    } else if (log->total == 0) {
        log_finding(log, "pixels", "%s",
                    pixels->screen.width == 0
                        ? "a pattern needs the screen's width; give --panel or --modeline"
                        : "the capture has too few to compare with the picture");
    }
}
