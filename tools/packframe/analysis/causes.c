#include "analysis/causes.h"

#include "analysis/stated.h"

/* A damaged stream can suggest any size. Beyond this one, drawing it would take too long. */
#define MOST_PIXELS_TRIED ((uint64_t)4096 * 2400)

struct exhibit {
    const struct pixel_verdict *pixels;
    struct showing other; /* at the last size that was not the comparison's */
};

static const struct picture *show(void *context, uint32_t width, uint32_t height) {
    struct exhibit *exhibit = context;
    const struct reference *reference = &exhibit->pixels->reference;
    const struct picture *original = &reference->original;
    const bool has_size =
        !reference->is_pattern && original->width == width && original->height == height;
    if (has_size && !reference->is_mapped) {
        return original;
    }
    if (!has_size && !reference->is_pattern && reference->fit == FIT_EXACT) {
        return NULL;
    }

    if (showing_has_size(&exhibit->pixels->showing, width, height)) {
        return exhibit->pixels->showing.picture;
    }
    if (showing_has_size(&exhibit->other, width, height)) {
        return exhibit->other.picture;
    }

    const uint64_t pixels = (uint64_t)width * height;
    if (pixels == 0 || pixels > MOST_PIXELS_TRIED) {
        return NULL;
    }
    if (!reference_show(reference, width, height, &exhibit->other)) {
        return NULL;
    }
    return exhibit->other.picture;
}

/* The first of the decoder's faults, or NULL. */
static const pf_fault *first_fault(const struct fault_log *log) {
    for (size_t i = 0; i < log->kind_count; i++) {
        if (log->kinds[i].located && !log->kinds[i].is_note) {
            return &log->kinds[i].examples[0];
        }
    }
    return NULL;
}

/* The first wrong pixel, or else the first fault. */
static uint64_t focus_of(const struct verdict *verdict) {
    const struct wrong_pixel *pixel = verdict->pixels.first_wrong;
    if (pixel != NULL) {
        return pixel->clock;
    }

    const pf_fault *fault = first_fault(&verdict->log);
    return fault != NULL ? fault->offset : 0;
}

bool find_causes(const struct capture *capture, struct verdict *verdict) {
    const pf_timing *screen = stated_screen(capture);
    struct exhibit exhibit = {.pixels = &verdict->pixels};
    const struct diagnosis_request request = {
        .capture = capture,
        .lanes_unsure = capture->lanes_unsure,
        .lanes_lacking = capture->lanes_lacking != 0,
        .keeps_rules = verdict->whole_frames > 0 && first_fault(&verdict->log) == NULL,
        .screen_width = screen != NULL ? screen->hactive : 0,
        .screen_height = screen != NULL ? screen->vactive : 0,
        .edp_bits = stated_edp_bits(capture),
        .edp_seed = stated_edp_seed(capture),
        .dither = verdict->pixels.comparison.dither.table,
        .coding = verdict->pixels.reference.coding,
        .show = verdict->has_reference ? show : NULL,
        .context = &exhibit,
        .picture_width = verdict->pixels.reference.original.width,
        .picture_height = verdict->pixels.reference.original.height,
        .focus = focus_of(verdict),
    };

    const bool diagnosed = diagnose_capture(&request, &verdict->diagnosis);
    showing_free(&exhibit.other);
    return diagnosed;
}
