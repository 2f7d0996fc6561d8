#include "analysis/frames.h"

#include "analysis/fault_output.h"
#include "analysis/findings.h"
#include "analysis/link_analysis.h"
#include "analysis/pattern_verdict.h"
#include "analysis/survey.h"

#include <stdlib.h>

struct reading {
    struct frame_source *source;
    frame_visitor *visit;
    void *context;
    uint64_t wanted, visited;
    uint32_t longest_part; /* in lines */
    struct fault_log *log; /* or NULL */
    bool failed;
};

static void give_up(struct reading *reading) {
    reading->failed = true;
    reading->source->pass.done = true;
}

static void on_row(void *context, const pf_decoded_row *row) {
    struct reading *reading = context;
    struct frame_source *source = reading->source;
    if (!source->pass.done && !collect_row(&source->collector, row)) {
        give_up(reading);
    }
}

static bool check_frame(struct frame_source *source, const struct picture *frame) {
    const uint32_t bits = source->collector.bits;
    if (source->width == 0) {
        source->width = frame->width;
        source->height = frame->height;
        source->bits = bits;
    }

    if (frame->width != source->width || frame->height != source->height || bits != source->bits) {
        return failure("the frames of %s differ: %ux%u of %u bits after %ux%u of %u",
                       source->capture->name, frame->width, frame->height, bits, source->width,
                       source->height, source->bits);
    }
    return true;
}

static void on_picture(void *context, const pf_decoded_picture *picture) {
    struct reading *reading = context;
    struct frame_source *source = reading->source;
    if (source->pass.done || picture->height == 0) {
        return;
    }
    if (picture->height > reading->longest_part) {
        reading->longest_part = picture->height;
    }
    if (source->is_partial ? picture->height != source->height : !picture->whole) {
        return;
    }

    struct picture frame = source->collector.open;
    frame.height = picture->height;
    if (!check_frame(source, &frame)) {
        give_up(reading);
        return;
    }

    reading->visit(reading->context, &frame);
    reading->visited++;
    source->pass.done = reading->visited == reading->wanted;
}

static void on_fault(void *context, const pf_fault *fault) {
    const struct reading *reading = context;
    log_fault(reading->log, fault);
}

static bool read_frames(struct reading *reading) {
    struct pass *pass = &reading->source->pass;
    pass->setup.context = reading;
    pass->setup.on_row = on_row;
    pass->setup.on_picture = on_picture;
    pass->setup.on_fault = reading->log != NULL ? on_fault : NULL;
    pass->shows_progress = true;

    const bool ran = pass_run(pass, reading->source->capture);
    pass->setup.context = NULL;
    return ran && !reading->failed;
}

static bool refuse_without_picture(const struct capture *capture, const struct pass *pass) {
    const struct phrase patterns = describe_lone_patterns(pass);
    if (patterns.text[0] != '\0') {
        return failure("%s holds only %s, and no picture", capture->name, patterns.text);
    }
    return failure("%s has %s", capture->name, link_analysis_of(capture)->no_picture_reason);
}

static bool read_first_time(struct reading *reading) {
    struct frame_source *source = reading->source;
    const struct capture *capture = source->capture;
    if (!read_frames(reading)) {
        return false;
    }

    if (reading->longest_part > 0) {
        announce_findings(capture, &source->pass);
    }
    warn_of_faults(reading->log);
    if (reading->longest_part == 0) {
        return refuse_without_picture(capture, &source->pass);
    }

    source->frames = reading->visited;
    if (source->frames > 0) {
        return true;
    }

    source->is_partial = true;
    source->height = reading->longest_part;
    source->frames = 1;
    return frame_source_replay(source, 1, reading->visit, reading->context);
}

bool frame_source_open(struct frame_source *source, const struct capture *capture,
                       frame_visitor *visit, void *context) {
    *source = (struct frame_source){.capture = capture, .pass = pass_over(capture)};
    if (!pass_survey(&source->pass, capture)) {
        return false;
    }
    if (!link_analysis_of(capture)->first_row_gives_width) {
        source->collector.stated_width = source->pass.config.timing.hactive;
    }

    struct fault_log *log = calloc(1, sizeof *log);
    if (log == NULL) {
        return failure("out of memory");
    }
    name_lanes_as_in(log, capture);

    struct reading reading = {
        .source = source, .visit = visit, .context = context, .wanted = UINT64_MAX, .log = log};
    const bool opened = read_first_time(&reading);
    free(log);
    return opened;
}

bool frame_source_replay(struct frame_source *source, uint64_t count, frame_visitor *visit,
                         void *context) {
    struct reading reading = {
        .source = source, .visit = visit, .context = context, .wanted = count};
    if (!read_frames(&reading)) {
        return false;
    }
    if (reading.visited != count) {
        return failure("%s changed while it was read", source->capture->name);
    }
    return true;
}

void frame_source_close(struct frame_source *source) {
    collector_free(&source->collector);
}
