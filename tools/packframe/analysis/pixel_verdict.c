#include "analysis/pixel_verdict.h"

#include <inttypes.h>

/* Fewer pixels than this can match by chance, and no real screen has shorter rows. */
#define LEAST_TELLING_PIXELS 16U
#define LEAST_TELLING_WIDTH 8U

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
    } else if (fitting.is_cropped && !pixels->request->fit_is_stated && !screen->is_stated) {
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
    return phrase_of("%u,%u,%u in %u bits, where %s %g,%g,%g", pixel->found[0], pixel->found[1],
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

static const char *why_dither_is_hidden(const struct pixel_verdict *pixels) {
    const struct coding *coding = &pixels->reference.coding;
    if (!is_dithered(coding)) {
        return coding->bits == 8
                   ? "a 24-bit link is not dithered, unless the source is deeper or has a LUT"
                   : "the source has the link's depth, and is not dithered";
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
        log_unchecked(log, "the dither", "%s", why_dither_is_hidden(pixels));
    }
}

/* The picture is not what was dithered then, so a header's dither says nothing about it. */
static bool shows_own_frame(const struct comparison *comparison) {
    const struct dither_check *dither = &comparison->dither;
    const bool misses_dither =
        dither->table != NULL && dither->phases[best_phase(dither)].wrong > 0;
    const bool needs_it = comparison->wrong > 0 || misses_dither;
    if (!needs_it || comparison->request.own_frame == NULL) {
        return false;
    }

    /* On a deep link only a header's dither excuses a moved code, and only if it changes in time.
     */
    const bool may_move = is_8_to_6(&comparison->request.target.coding) ||
                          (dither->table != NULL && dither->table->cycle > 1);
    return is_own_frame(&comparison->likeness) && (may_move || comparison->likeness.moved == 0);
}

/* Returns how many there are. */
static uint64_t judge_strays(struct pixel_verdict *pixels, struct fault_log *log) {
    pf_dither_mode mode = PF_DITHER_TRUNCATE;
    const struct dither_phase *strays = find_strays(&pixels->comparison.strays, &mode);
    if (strays == NULL) {
        return 0;
    }

    const struct phrase source =
        phrase_of("the dither %s, which all the others have, gives", pf_dither_mode_name(mode));
    log_wrong_pixels(log, "pixels", strays->wrong, pixels->comparison.compared, &strays->first,
                     source.text);
    pixels->first_wrong = &strays->first;
    return strays->wrong;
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

    if (pixels->reference.map.pads_with_zeros) {
        log_note(log, "pixels",
                 "the two low bits are always 0: 8-bit values are padded, not scaled, so white is "
                 "1020 of 1023");
    }

    pixels->wrong = comparison->wrong;
    if (comparison->wrong > 0) {
        pixels->first_wrong = &comparison->first_wrong;
        log_wrong_pixels(log, "pixels", comparison->wrong, comparison->compared,
                         pixels->first_wrong, "the picture has");
    } else {
        pixels->wrong += judge_strays(pixels, log);
    }
    if (pixels->dither_name != NULL) {
        judge_dither(pixels, log, has_scraps);
    }

    pixels->wrong += pixels->dither_wrong;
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
