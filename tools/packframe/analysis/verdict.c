#include "analysis/verdict.h"

#include "analysis/causes.h"
#include "analysis/findings.h"
#include "analysis/link_analysis.h"
#include "analysis/pattern_verdict.h"
#include "analysis/survey.h"

#include <string.h>

/* A wrong depth breaks a rule or two in each line. A stream with more faults is garbled. */
#define LEAST_PIXELS_PER_FAULT 8U

/* Where the survey found no MSA in the whole capture, more bad codes than this tell nothing new. */
#define MOST_BAD_CODES_WITH_NO_MSA ((uint64_t)1 << 20)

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

    struct pass *pass = &verdict->pass;
    pass->bad_codes += fault->rule == PF_RULE_CODE || fault->rule == PF_RULE_DISPARITY;
    pass->done = pass_gave_up(pass);
}

/* Starts afresh. `edp_bits` is 0 to leave the depth to the capture. */
static bool read_once(struct verdict *verdict, const struct capture *capture,
                      const struct check_request *request, uint32_t edp_bits) {
    verdict->whole_frames = 0;
    memset(&verdict->log, 0, sizeof verdict->log);
    verdict->log.strictness = request->strictness;
    name_lanes_as_in(&verdict->log, capture);

    struct pass *pass = &verdict->pass;
    *pass = pass_over(capture);
    pass->setup.flags |= PF_DECODE_CUT_ROWS;
    if (edp_bits != 0) {
        pass->config.edp_bpc = edp_bits;
    }
    if (!pass_survey(pass, capture)) {
        return false;
    }
    if (verdict->has_reference && !pixel_verdict_aim(&verdict->pixels, capture, pass)) {
        return false;
    }

    if (!capture->has_header && !pass_found(pass, PF_FOUND_MSA)) {
        pass->bad_code_limit = MOST_BAD_CODES_WITH_NO_MSA;
    }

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

/* The same, and again if the picture turns out to have been sent in another way. */
static bool read_stream(struct verdict *verdict, const struct capture *capture,
                        const struct check_request *request, uint32_t edp_bits) {
    struct pixel_verdict *pixels = &verdict->pixels;
    pixels->reference.map.pads_with_zeros = false;
    if (!read_once(verdict, capture, request, edp_bits)) {
        return false;
    }

    /* The picture is read for the depth that the survey guessed, which a named width may better. */
    const uint32_t found = pass_depth(&verdict->pass);
    const uint32_t guessed = pixels->reference.coding.bits;
    const bool was_open = verdict->has_reference && pf_config_link_bits(&verdict->pass.config) == 0;
    if (was_open && found != 0 && found <= DEEP_LINK_BITS &&
        format_for_bits(found) != format_for_bits(guessed)) {
        edp_bits = found;
        if (!read_once(verdict, capture, request, edp_bits)) {
            return false;
        }
    }

    if (!may_be_padded_with_zeros(pixels)) {
        return true;
    }
    pixels->reference.map.pads_with_zeros = true;
    return read_once(verdict, capture, request, edp_bits);
}

/* With no MSA the decoder guesses the depth from smoothness, and the picture is better evidence.
 * A capture with a whole frame would have an MSA, so what is read again here is short. */
static bool doubts_depth(const struct verdict *verdict, const struct capture *capture) {
    const struct comparison *comparison = &verdict->pixels.comparison;
    const bool is_guessed = link_family_of(capture->config.link) == FAMILY_EDP &&
                            !pass_found(&verdict->pass, PF_FOUND_MSA) &&
                            capture->config.edp_bpc == 0;
    const bool is_short = comparison->placement.frame <= MAX_PARTS && verdict->whole_frames == 0;
    const bool fits = comparison->wrong == 0 && verdict->log.total == 0;
    const bool is_legible = LEAST_PIXELS_PER_FAULT * verdict->log.total < comparison->compared;
    return is_guessed && is_short && is_legible && !fits;
}

static bool read_at_best_depth(struct verdict *verdict, const struct capture *capture,
                               const struct check_request *request) {
    if (!read_stream(verdict, capture, request, 0)) {
        return false;
    }
    if (!doubts_depth(verdict, capture)) {
        return true;
    }

    /* The guess can change from line to line, so even the depth that it ended on is tried. */
    const struct comparison *comparison = &verdict->pixels.comparison;
    const bool was_mostly_right = is_mostly_right(comparison);
    const uint64_t problems = verdict->log.total + comparison->wrong;
    for (uint32_t bits = DITHERED_BITS; bits <= DEEP_LINK_BITS; bits += 2) {
        if (!read_stream(verdict, capture, request, bits)) {
            return false;
        }

        const bool has_fewer = verdict->log.total + comparison->wrong < problems;
        if (is_mostly_right(comparison) && (!was_mostly_right || has_fewer)) {
            return true;
        }
    }
    return read_stream(verdict, capture, request, 0);
}

/* Words with no edge of a row in them are as likely a stuck lane, unless they are the picture's. */
static bool holds_picture(const struct verdict *verdict) {
    const struct comparison *comparison = &verdict->pixels.comparison;
    return verdict->pass.census.rows > 0 || (comparison->compared > 0 && comparison->wrong == 0);
}

static bool judge_findings(struct verdict *verdict, const struct capture *capture,
                           const struct check_request *request) {
    judge_reading(capture, &verdict->log);
    if (pass_gave_up(&verdict->pass)) {
        log_unchecked(&verdict->log, "the rest of the capture",
                      "it has over a million bad 8b/10b codes, and no MSA anywhere");
    }

    const struct inquiry inquiry = {.capture = capture,
                                    .pass = &verdict->pass,
                                    .claims = request->claims,
                                    .has_picture = verdict->has_reference,
                                    .log = &verdict->log};
    verdict->is_of_pattern = judge_patterns(&inquiry, &request->test_pattern);
    if (verdict->is_of_pattern) {
        return true;
    }
    if (!holds_picture(verdict)) {
        log_finding(&verdict->log, "picture",
                    "%s; if the capture lies in blanking or inside one line, take a longer one",
                    link_analysis_of(capture)->no_picture_reason);
        return true;
    }

    announce_findings(capture, &verdict->pass);
    if (verdict->whole_frames == 0) {
        warning("%s holds no whole frame, so the rules about frames are not checked",
                capture->name);
    }

    return compare_findings(&inquiry);
}

bool check_capture(const struct capture *capture, const struct check_request *request,
                   struct verdict *verdict) {
    verdict->has_reference = request->reference.name != NULL;
    if (verdict->has_reference) {
        pixel_verdict_open(&verdict->pixels, capture, &request->reference, &request->dither);
    }

    if (!read_at_best_depth(verdict, capture, request)) {
        return false;
    }
    announce_screen(&verdict->pixels);

    if (!judge_findings(verdict, capture, request)) {
        return false;
    }
    if (verdict->has_reference) {
        judge_pixels(&verdict->pixels, &verdict->log);
    }

    if (verdict->log.total == 0 || verdict->is_of_pattern) {
        return true;
    }
    return find_causes(capture, verdict);
}

void verdict_free(struct verdict *verdict) {
    pixel_verdict_free(&verdict->pixels);
}
