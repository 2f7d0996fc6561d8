#include "analysis/verdict.h"

#include "analysis/expectations.h"
#include "analysis/findings.h"
#include "analysis/link_analysis.h"
#include "analysis/survey.h"
#include "io/input.h"
#include "picture/png_file.h"

#include <inttypes.h>

static void on_row(void *context, const pf_decoded_row *row) {
    struct verdict *verdict = context;
    verdict->rows++;
    if (verdict->has_reference) {
        compare_row(&verdict->comparison, row);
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

static bool load_reference(struct verdict *verdict, const struct reference_request *request) {
    if (!read_png(request->path, request->fit.background, &verdict->reference)) {
        return false;
    }

    const char *name = input_name(request->path);
    if (!comparison_begin(&verdict->comparison, &verdict->reference, request->fit.fit, name,
                          &verdict->pass.config.timing)) {
        return false;
    }
    screen_announce(&verdict->comparison.screen, &verdict->reference, name);
    return true;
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

static void log_mismatches(struct verdict *verdict, const struct mismatches *result) {
    log_finding(&verdict->log, "pixels",
                "%" PRIu64 " of %" PRIu64 " differ; first in frame %u at x %u, y %u: %u,%u,%u in "
                "%u bits, where the picture has %u,%u,%u",
                result->wrong, result->compared, verdict->comparison.first_wrong_frame,
                result->first_x, result->first_y, result->found[0], result->found[1],
                result->found[2], result->bits, result->expected[0], result->expected[1],
                result->expected[2]);
}

static bool judge_pixels(struct verdict *verdict, const struct capture *capture, enum fit fit) {
    const struct mismatches *result = comparison_result(&verdict->comparison);
    if (result->wrong > 0) {
        log_mismatches(verdict, result);
    }

    /* A mistake may also break the frames up, and leave only scraps that happen to match. */
    const bool only_scraps = verdict->whole_frames == 0 && verdict->log.total > 0;
    verdict->needs_cause = result->wrong > 0 || verdict->rows == 0;
    if (!verdict->needs_cause && !only_scraps) {
        return true;
    }

    struct diagnosis *diagnosis = &verdict->diagnosis;
    if (!diagnose(capture, &verdict->pass, &verdict->reference, fit, diagnosis)) {
        return false;
    }

    const bool only_last_column =
        result->wrong > 0 && result->min_x + 1 == verdict->comparison.screen.width;
    if (diagnosis->count == 0 && only_last_column) {
        diagnosis->causes[diagnosis->count++] =
            phrase_of("only the last pixel of a line is wrong: look at where DE falls, or at the "
                      "last transfer unit and its padding");
    }
    return true;
}

bool check_capture(const struct capture *capture, const struct reference_request *reference,
                   struct verdict *verdict) {
    verdict->pass = pass_over(capture);
    if (!pass_survey(&verdict->pass, capture)) {
        return false;
    }

    verdict->has_reference = reference->path != NULL;
    if (verdict->has_reference && !load_reference(verdict, reference)) {
        return false;
    }

    if (!read_stream(verdict, capture)) {
        return false;
    }
    judge_findings(verdict, capture);

    if (!verdict->has_reference) {
        return true;
    }
    return judge_pixels(verdict, capture, reference->fit.fit);
}

void verdict_free(struct verdict *verdict) {
    comparison_free(&verdict->comparison);
    picture_free(&verdict->reference);
}
