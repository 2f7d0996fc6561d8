#include "analysis/verdict.h"

#include "analysis/causes.h"
#include "analysis/expectations.h"
#include "analysis/findings.h"
#include "analysis/link_analysis.h"
#include "analysis/survey.h"

#include <inttypes.h>

static void on_row(void *context, const pf_decoded_row *row) {
    struct verdict *verdict = context;
    verdict->rows++;
    if (verdict->has_reference) {
        compare_row(&verdict->comparison, row, verdict->pass.clock);
    }
}

static void on_picture(void *context, const pf_decoded_picture *picture) {
    struct verdict *verdict = context;
    if (picture->whole) {
        verdict->whole_frames++;
    }
    if (verdict->has_reference) {
        compare_picture(&verdict->comparison, picture);
    }
}

static void on_fault(void *context, const pf_fault *fault) {
    struct verdict *verdict = context;
    log_fault(&verdict->log, fault);
}

static bool load_reference(struct verdict *verdict, const struct check_request *request) {
    struct reference *reference = &verdict->reference;
    if (!reference_open(reference, &request->reference)) {
        return false;
    }

    const pf_timing *timing = &verdict->pass.config.timing;
    const struct picture *original = &reference->original;
    const uint32_t width = timing->hactive != 0 ? timing->hactive : original->width;
    const uint32_t height = timing->vactive != 0 ? timing->vactive : original->height;
    if (reference->fit == FIT_EXACT && (width != original->width || height != original->height)) {
        log_finding(&verdict->log, "size", "%s is %ux%u but the screen is %ux%u", reference->name,
                    original->width, original->height, width, height);
    }
    if (!reference_show(reference, width, height, &verdict->showing)) {
        return false;
    }

    screen_announce(&verdict->showing.screen, original, reference->name);
    return comparison_begin(&verdict->comparison, verdict->showing.picture, request->dither.table);
}

static bool read_stream(struct verdict *verdict, const struct capture *capture) {
    struct pass *pass = &verdict->pass;
    pass->setup.context = verdict;
    pass->setup.on_row = on_row;
    pass->setup.on_picture = on_picture;
    pass->setup.on_fault = on_fault;
    pass->shows_progress = true;
    return pass_run(pass, capture);
}

static void judge_findings(struct verdict *verdict, const struct capture *capture) {
    if (verdict->rows == 0) {
        log_finding(&verdict->log, "picture", "%s", link_analysis_of(capture)->no_picture_reason);
        return;
    }

    announce_findings(capture, &verdict->pass);
    compare_findings(capture, &verdict->pass, &verdict->log);
    if (verdict->whole_frames == 0) {
        warning("%s holds no whole frame, so the rules about frames are not checked",
                capture->name);
    }
}

static void judge_pixels(struct verdict *verdict) {
    const struct comparison *comparison = &verdict->comparison;
    const struct mismatches *result = comparison_result(comparison);
    const struct wrong_pixel *first = first_wrong_pixel(comparison);
    verdict->needs_cause = first != NULL || verdict->rows == 0;
    if (first == NULL) {
        return;
    }

    if (result->wrong == 0) {
        log_finding(&verdict->log, "dither",
                    "the codes are not those of the dither stated; first in frame %u at x %u, y %u",
                    first->frame, first->x, first->y);
        return;
    }
    log_finding(&verdict->log, "pixels",
                "%" PRIu64 " of %" PRIu64 " differ; first in frame %u at x %u, y %u: %u,%u,%u in "
                "%u bits, where the picture has %u,%u,%u",
                result->wrong, result->compared, first->frame, first->x, first->y, first->found[0],
                first->found[1], first->found[2], first->bits, first->expected[0],
                first->expected[1], first->expected[2]);
}

bool check_capture(const struct capture *capture, const struct check_request *request,
                   struct verdict *verdict) {
    verdict->pass = pass_over(capture);
    if (!pass_survey(&verdict->pass, capture)) {
        return false;
    }

    verdict->has_reference = request->reference.name != NULL;
    if (verdict->has_reference && !load_reference(verdict, request)) {
        return false;
    }

    if (!read_stream(verdict, capture)) {
        return false;
    }
    judge_findings(verdict, capture);
    if (verdict->has_reference) {
        judge_pixels(verdict);
    }

    if (verdict->log.total == 0) {
        return true;
    }
    return find_causes(capture, verdict);
}

void verdict_free(struct verdict *verdict) {
    comparison_free(&verdict->comparison);
    showing_free(&verdict->showing);
    reference_free(&verdict->reference);
}
