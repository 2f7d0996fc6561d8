#include "analysis/verdict.h"

#include "analysis/causes.h"
#include "analysis/findings.h"
#include "analysis/link_analysis.h"
#include "analysis/survey.h"

static bool compares_rows(const struct verdict *verdict) {
    return verdict->pixels.showing.picture != NULL && !verdict->pixels.comparison.failed;
}

static void on_row(void *context, const pf_decoded_row *row) {
    struct verdict *verdict = context;
    census_add(&verdict->pass.census, row);
    if (compares_rows(verdict)) {
        compare_row(&verdict->pixels.comparison, row);
    }
}

static void on_picture(void *context, const pf_decoded_picture *picture) {
    struct verdict *verdict = context;
    if (picture->whole) {
        verdict->whole_frames++;
    }
    if (compares_rows(verdict)) {
        compare_picture(&verdict->pixels.comparison, picture);
    }
}

static void on_fault(void *context, const pf_fault *fault) {
    struct verdict *verdict = context;
    log_fault(&verdict->log, fault);
}

static bool read_stream(struct verdict *verdict, const struct capture *capture) {
    struct pass *pass = &verdict->pass;
    pass->census = (struct census){0};
    pass->setup.context = verdict;
    pass->setup.on_row = on_row;
    pass->setup.on_picture = on_picture;
    pass->setup.on_fault = on_fault;
    pass->shows_progress = true;

    if (!pass_run(pass, capture)) {
        return false;
    }
    return !verdict->pixels.comparison.failed;
}

/* Words with no edge of a row in them are as likely a stuck lane, unless they are the picture's. */
static bool holds_picture(const struct verdict *verdict) {
    const struct comparison *comparison = &verdict->pixels.comparison;
    return verdict->pass.census.rows > 0 || (comparison->compared > 0 && comparison->wrong == 0);
}

static bool judge_findings(struct verdict *verdict, const struct capture *capture,
                           const struct check_request *request) {
    judge_reading(capture, &verdict->log);
    if (!holds_picture(verdict)) {
        log_finding(&verdict->log, "picture", "%s", link_analysis_of(capture)->no_picture_reason);
        return true;
    }

    announce_findings(capture, &verdict->pass);
    if (verdict->whole_frames == 0) {
        warning("%s holds no whole frame, so the rules about frames are not checked",
                capture->name);
    }

    const struct inquiry inquiry = {.capture = capture,
                                    .pass = &verdict->pass,
                                    .claims = request->claims,
                                    .has_picture = verdict->has_reference,
                                    .log = &verdict->log};
    return compare_findings(&inquiry);
}

bool check_capture(const struct capture *capture, const struct check_request *request,
                   struct verdict *verdict) {
    verdict->log.strictness = request->strictness;
    name_lanes_as_in(&verdict->log, capture);

    verdict->pass = pass_over(capture);
    verdict->pass.setup.flags |= PF_DECODE_CUT_ROWS;
    if (!pass_survey(&verdict->pass, capture)) {
        return false;
    }

    verdict->has_reference = request->reference.name != NULL;
    if (verdict->has_reference && !pixel_verdict_begin(&verdict->pixels, capture, &verdict->pass,
                                                       &request->reference, &request->dither)) {
        return false;
    }

    if (!read_stream(verdict, capture) || !judge_findings(verdict, capture, request)) {
        return false;
    }
    if (verdict->has_reference) {
        judge_pixels(&verdict->pixels, &verdict->log);
    }

    if (verdict->log.total == 0) {
        return true;
    }
    return find_causes(capture, verdict);
}

void verdict_free(struct verdict *verdict) {
    pixel_verdict_free(&verdict->pixels);
}
