#include "analysis/diagnosis.h"

#include "analysis/survey.h"
#include "analysis/usual_mistakes.h"

#include <string.h>

/* Each trial reads this far at most: a few frames of a stream that shows the reference whole. */
#define BYTES_PER_PIXEL 48U
#define LEAST_BYTES ((uint64_t)48 << 20)

/* The least width to believe if the stream showed it all along, and the least size otherwise. */
#define LEAST_SEEN_WIDTH 8U
#define LEAST_SCREEN_WIDTH 320U
#define LEAST_SCREEN_HEIGHT 200U

struct evidence {
    const struct capture *capture;
    const struct pass *seen;
    const struct picture *reference;
    enum fit fit;
};

/* A reading of the capture as if it had one mistake. */
struct trial {
    struct capture capture;
    struct pass pass;
    struct rewiring rewiring;
    struct comparison comparison;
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
static bool is_plausible_size(const struct evidence *evidence, const pf_timing *found) {
    const struct picture *reference = evidence->reference;
    if (evidence->fit == FIT_EXACT) {
        return found->hactive == reference->width && found->vactive == reference->height;
    }

    const pf_timing *seen = &evidence->seen->config.timing;
    const bool as_seen = found->hactive == seen->hactive && found->vactive == seen->vactive &&
                         found->hactive >= LEAST_SEEN_WIDTH;
    const bool holds_reference = found->hactive >= reference->width &&
                                 (found->vactive == 0 || found->vactive >= reference->height);
    const bool like_a_screen =
        found->hactive >= LEAST_SCREEN_WIDTH && found->vactive >= LEAST_SCREEN_HEIGHT;
    return as_seen || holds_reference || like_a_screen;
}

static void begin_trial(struct trial *trial, const struct evidence *evidence,
                        const struct mistake *mistake) {
    trial->capture = *evidence->capture;
    trial->capture.config = mistake->config;
    trial->capture.lanes = mistake->lanes;
    trial->capture.decoder_flags = mistake->decoder_flags;
    trial->rewiring = mistake->rewiring;

    const struct picture *reference = evidence->reference;
    const uint64_t needed = (uint64_t)BYTES_PER_PIXEL * reference->width * reference->height;
    trial->pass = pass_over(&trial->capture);
    trial->pass.byte_limit = needed > LEAST_BYTES ? needed : LEAST_BYTES;
    trial->pass.alter = rewire;
    trial->pass.alter_context = &trial->rewiring;
}

static bool run_trial(struct trial *trial, const struct evidence *evidence,
                      const struct mistake *mistake) {
    if (!comparison_begin(&trial->comparison, evidence->reference, evidence->fit, "the picture",
                          &trial->pass.config.timing)) {
        return false;
    }
    trial->comparison.kept_bits = mistake->kept_bits;
    trial->comparison.swap_red_blue = mistake->swap_red_blue;

    trial->rewiring = mistake->rewiring; /* forget the survey's last words */
    trial->pass.setup.context = trial;
    trial->pass.setup.on_row = on_row;
    trial->pass.setup.on_picture = on_picture;
    return pass_run(&trial->pass, &trial->capture);
}

/* *fits says whether the stream shows the reference once the mistake is undone. */
static bool try_mistake(const struct evidence *evidence, const struct mistake *mistake,
                        bool *fits) {
    *fits = false;

    struct trial trial;
    begin_trial(&trial, evidence, mistake);
    if (!pass_survey(&trial.pass, &trial.capture)) {
        return false;
    }

    const pf_timing *timing = &trial.pass.config.timing;
    if (!is_plausible_size(evidence, timing)) {
        return true;
    }

    const bool ran = run_trial(&trial, evidence, mistake);
    const struct mismatches *result = comparison_result(&trial.comparison);
    *fits = result->wrong == 0 && result->compared >= timing->hactive;
    comparison_free(&trial.comparison);
    return ran;
}

/* Two forms of one mistake stand together in the list, under the same description. */
static bool was_just_named(const struct diagnosis *diagnosis, const struct mistake *mistake) {
    return diagnosis->count > 0 &&
           strcmp(diagnosis->causes[diagnosis->count - 1].text, mistake->description.text) == 0;
}

bool diagnose(const struct capture *capture, const struct pass *seen,
              const struct picture *reference, enum fit fit, struct diagnosis *diagnosis) {
    const struct evidence evidence = {capture, seen, reference, fit};
    struct mistake_list list;
    list_usual_mistakes(capture, seen, &list);

    diagnosis->count = 0;
    for (size_t i = 0; i < list.count && diagnosis->count < MAX_CAUSES; i++) {
        const struct mistake *mistake = &list.mistakes[i];
        if (was_just_named(diagnosis, mistake)) {
            continue;
        }

        bool fits = false;
        if (!try_mistake(&evidence, mistake, &fits)) {
            return false;
        }
        if (fits) {
            diagnosis->causes[diagnosis->count++] = mistake->description;
        }
    }
    return true;
}
