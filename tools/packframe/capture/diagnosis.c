#include "capture/diagnosis.h"

#include "capture/mistakes.h"

#include <string.h>

/* Each trial reads this far at most: a few frames of a stream that shows the reference whole. */
#define BYTES_A_PIXEL 48U
#define LEAST_BYTES ((uint64_t)48 << 20)

struct trial {
    struct pass pass;
    struct comparison comparison;
    struct mistake mistake;
};

static void on_row(void *context, const pf_decoded_row *row) {
    struct trial *trial = context;
    if (!trial->pass.done && trial->comparison.open.wrong == 0) {
        compare_row(&trial->comparison, row);
    }
}

static void on_picture(void *context, const pf_decoded_picture *picture) {
    struct trial *trial = context;
    if (!trial->pass.done) {
        compare_picture(&trial->comparison, picture);
        trial->pass.done = picture->whole;
    }
}

/* Garbage can decode to a few black pixels, which any picture's margin would match. */
static bool is_plausible_size(const pf_timing *found, const pf_timing *seen,
                              const struct picture *reference) {
    const bool as_seen =
        found->hactive == seen->hactive && found->vactive == seen->vactive && found->hactive >= 8;
    const bool holds_reference = found->hactive >= reference->width &&
                                 (found->vactive == 0 || found->vactive >= reference->height);
    return found->hactive != 0 &&
           (as_seen || holds_reference || (found->hactive >= 320 && found->vactive >= 200));
}

static bool try_mistake(const struct capture *capture, const struct pass *seen,
                        const struct picture *reference, enum fit fit,
                        const struct mistake *mistake, bool *fits) {
    struct capture altered = *capture;
    altered.config = mistake->config;
    altered.lvds_lanes = mistake->lvds_lanes;
    altered.decoder_flags = mistake->decoder_flags;
    struct trial trial = {.pass = pass_over(&altered), .mistake = *mistake};
    const uint64_t needed = (uint64_t)BYTES_A_PIXEL * reference->width * reference->height;
    trial.pass.byte_limit = needed > LEAST_BYTES ? needed : LEAST_BYTES;
    trial.pass.alter = undo_mistake;
    trial.pass.alter_context = &trial.mistake;
    *fits = false;
    if (!pass_survey(&trial.pass, &altered)) {
        return false;
    }
    const pf_timing *timing = &trial.pass.config.timing;
    const bool sized = fit != FIT_EXACT || (timing->hactive == reference->width &&
                                            timing->vactive == reference->height);
    if (!sized || !is_plausible_size(timing, &seen->config.timing, reference)) {
        return true;
    }
    trial.mistake = *mistake;
    trial.pass.setup.context = &trial;
    trial.pass.setup.on_row = on_row;
    trial.pass.setup.on_picture = on_picture;
    bool ok = comparison_begin(&trial.comparison, reference, fit, "the picture", timing);
    trial.comparison.kept_bits = mistake->kept_bits;
    trial.comparison.swap_red_blue = mistake->swap_red_blue;
    ok = ok && pass_run(&trial.pass, &altered);
    const struct mismatches *result = comparison_result(&trial.comparison);
    *fits = ok && result->wrong == 0 && result->compared >= timing->hactive;
    comparison_free(&trial.comparison);
    return ok;
}

bool diagnose(const struct capture *capture, const struct pass *seen,
              const struct picture *reference, enum fit fit, struct diagnosis *diagnosis) {
    struct mistake mistakes[MAX_MISTAKES];
    const size_t count = list_mistakes(capture, seen->config.edp_bpc, mistakes);
    diagnosis->count = 0;
    for (size_t i = 0; i < count && diagnosis->count < MAX_CAUSES; i++) {
        const struct phrase *description = &mistakes[i].description;
        bool fits = false;
        if (diagnosis->count > 0 &&
            strcmp(diagnosis->causes[diagnosis->count - 1].text, description->text) == 0) {
            continue;
        }
        if (!try_mistake(capture, seen, reference, fit, &mistakes[i], &fits)) {
            return false;
        }
        if (fits) {
            diagnosis->causes[diagnosis->count++] = *description;
        }
    }
    return true;
}
