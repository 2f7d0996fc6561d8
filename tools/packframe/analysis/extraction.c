#include "analysis/extraction.h"

#include "analysis/collector.h"
#include "analysis/cut_rows.h"
#include "analysis/fault_output.h"
#include "analysis/findings.h"
#include "analysis/link_analysis.h"
#include "analysis/pattern_verdict.h"
#include "analysis/survey.h"
#include "picture/png_file.h"

#include <stdlib.h>

#define ANY_CYCLE 16U  /* a multiple of every built-in mode's */
#define USUAL_CYCLE 8U /* the default mode's */

struct extraction {
    const struct capture *capture;
    const struct extraction_request *request;
    struct pass pass;
    struct fault_log log;
    struct collector collector;
    uint32_t wanted, seen, taken; /* whole frames */
    uint32_t cut_pixels;          /* of a capture with no whole row */
    bool failed;
};

static uint32_t dither_cycle(const struct capture *capture) {
    if (!capture->has_header) {
        return ANY_CYCLE;
    }

    const pf_dither_table *table = pf_config_dither_table(&capture->header.config);
    return table != NULL ? table->cycle : 1;
}

static uint32_t frames_wanted(const struct capture *capture,
                              const struct extraction_request *request) {
    if (request->frames != 0) {
        return request->frames;
    }
    if (request->kind == EXTRACT_MEAN) {
        return dither_cycle(capture);
    }
    return request->kind == EXTRACT_ALL ? UINT32_MAX : 1;
}

static bool write_numbered(const char *path, uint32_t number, const struct picture *picture) {
    const int stem = path_stem_length(path);
    char numbered[PATH_CAPACITY + sizeof "-4294967295"];
    snprintf(numbered, sizeof numbered, "%.*s-%04u%s", stem, path, number, path + stem);
    return write_png(numbered, picture);
}

static bool take_frame(struct extraction *extraction, uint32_t number, uint32_t height) {
    const struct extraction_request *request = extraction->request;
    struct collector *collector = &extraction->collector;
    if (request->kind == EXTRACT_MEAN) {
        return add_to_mean(collector, height);
    }

    keep_picture(collector, height);
    if (request->kind == EXTRACT_ALL) {
        return write_numbered(request->path, number, &collector->kept);
    }
    return true;
}

static void give_up(struct extraction *extraction) {
    extraction->failed = true;
    extraction->pass.done = true;
}

static void on_row(void *context, const pf_decoded_row *row) {
    struct extraction *extraction = context;
    if (!extraction->pass.done && !collect_row(&extraction->collector, row)) {
        give_up(extraction);
    }
}

/* A receiver that has not locked gives noise, in which control symbols frame a few rows by chance.
 * Such a picture comes before the MSA that the survey found, and has another height. */
static bool is_chance(const struct pass *pass, const pf_decoded_picture *picture) {
    pf_stream_facts so_far = {.size = sizeof so_far};
    (void)pf_decoder_get_facts(pass->decoder, &so_far);

    const bool msa_is_ahead = pass_found(pass, PF_FOUND_MSA) && (so_far.flags & PF_FOUND_MSA) == 0;
    return msa_is_ahead && picture->height != pass->facts.timing.vactive;
}

static void on_picture(void *context, const pf_decoded_picture *picture) {
    struct extraction *extraction = context;
    if (extraction->pass.done) {
        return;
    }

    /* Keep the longest run of lines, in case no whole frame comes. */
    if (!picture->whole || is_chance(&extraction->pass, picture)) {
        if (extraction->seen == 0 && picture->height > extraction->collector.kept.height) {
            keep_picture(&extraction->collector, picture->height);
        }
        return;
    }

    const uint32_t number = extraction->seen++;
    if (number < extraction->request->first) {
        return;
    }
    if (!take_frame(extraction, number, picture->height)) {
        give_up(extraction);
        return;
    }

    extraction->taken++;
    extraction->pass.done = extraction->taken == extraction->wanted;
}

static void on_fault(void *context, const pf_fault *fault) {
    struct extraction *extraction = context;
    log_fault(&extraction->log, fault);
}

static bool read_stream(struct extraction *extraction) {
    const struct capture *capture = extraction->capture;
    struct pass *pass = &extraction->pass;
    *pass = pass_over(capture);
    if (!pass_survey(pass, capture)) {
        return false;
    }
    if (!link_analysis_of(capture)->first_row_gives_width) {
        extraction->collector.stated_width = pass->config.timing.hactive;
    }

    pass->setup.context = extraction;
    pass->setup.on_row = on_row;
    pass->setup.on_picture = on_picture;
    pass->setup.on_fault = on_fault;
    pass->shows_progress = true;
    if (!pass_run(pass, capture)) {
        return false;
    }
    return !extraction->failed;
}

static bool mean_falls_short(const struct extraction *extraction) {
    if (extraction->taken == extraction->wanted) {
        return false;
    }

    const bool cycle_is_guessed =
        !extraction->capture->has_header && extraction->request->frames == 0;
    return !cycle_is_guessed || extraction->taken % USUAL_CYCLE != 0;
}

static bool write_result(const struct extraction *extraction) {
    const struct extraction_request *request = extraction->request;
    const struct picture *picture = &extraction->collector.kept;
    const char *name = extraction->capture->name;
    const uint32_t taken = extraction->taken;

    if (taken == 0 && request->first > 0) {
        return failure("%s has %u whole frames, counted from 0, so there is no frame %u", name,
                       extraction->seen, request->first);
    }
    if (extraction->cut_pixels > 0) {
        warning("%s holds no whole line; the picture is the %u pixels that there are", name,
                extraction->cut_pixels);
    } else if (taken == 0) {
        warning("%s holds no whole frame; the picture is the %u lines that there are", name,
                picture->height);
    } else if (request->kind == EXTRACT_MEAN && mean_falls_short(extraction)) {
        warning("the mean is of only %u frames, which may not be a whole dither cycle", taken);
    }

    if (request->kind == EXTRACT_ALL && taken > 0) {
        notice("wrote    %u numbered files after %s, %ux%u", taken, request->path, picture->width,
               picture->height);
        return true;
    }

    if (!write_png(request->path, picture)) {
        return false;
    }
    if (request->kind == EXTRACT_MEAN) {
        notice("wrote    %s, %ux%u, the mean of %u frames", request->path, picture->width,
               picture->height, taken);
    } else {
        notice("wrote    %s, %ux%u", request->path, picture->width, picture->height);
    }
    return true;
}

static bool extract(struct extraction *extraction) {
    const struct capture *capture = extraction->capture;
    if (!read_stream(extraction)) {
        return false;
    }

    struct collector *collector = &extraction->collector;
    if (collector->frames > 0) {
        finish_mean(collector);
    }

    /* Until the decoder knows the width, the start of a line passes for a row. */
    if (extraction->seen == 0 && collector->kept.height <= 1 &&
        !collect_cut_rows(capture, &extraction->pass, collector, &extraction->cut_pixels)) {
        return false;
    }

    const bool has_lines = extraction->seen > 0 || collector->kept.height > 0;
    if (has_lines) {
        announce_findings(capture, &extraction->pass);
    }
    warn_of_faults(&extraction->log);

    const struct phrase patterns = describe_lone_patterns(&extraction->pass);
    if (!has_lines && patterns.text[0] != '\0') {
        return failure("%s holds only %s, and no picture", capture->name, patterns.text);
    }
    if (!has_lines) {
        return failure("%s has %s. Is it %s? `packframe check --against` tries the usual mistakes",
                       capture->name, link_analysis_of(capture)->no_picture_reason,
                       pf_link_name(capture->config.link));
    }
    return write_result(extraction);
}

bool extract_pictures(const struct capture *capture, const struct extraction_request *request) {
    struct extraction *extraction = calloc(1, sizeof *extraction);
    if (extraction == NULL) {
        return failure("out of memory");
    }
    extraction->capture = capture;
    extraction->request = request;
    extraction->wanted = frames_wanted(capture, request);
    name_lanes_as_in(&extraction->log, capture);

    const bool extracted = extract(extraction);
    collector_free(&extraction->collector);
    free(extraction);
    return extracted;
}
