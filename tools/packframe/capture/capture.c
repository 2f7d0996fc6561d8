#include "capture/capture.h"

#include "io/input.h"

#include <stdarg.h>
#include <stdlib.h>

pf_link_shape capture_shape(const struct capture *capture) {
    pf_link_shape shape = pf_link_shape_of(&capture->config);
    shape.lanes = capture->lanes;
    return shape;
}

size_t capture_columns(const struct capture *capture) {
    const pf_link_shape shape = capture_shape(capture);
    return (size_t)shape.links * shape.lanes;
}

size_t capture_clock_size(const struct capture *capture) {
    return capture_columns(capture) * capture_shape(capture).word_bytes;
}

void capture_remark(struct capture *capture, bool is_guess, const char *format, ...) {
    struct remark remark = {.is_guess = is_guess};
    va_list values;
    va_start(values, format);
    vsnprintf(remark.text, sizeof remark.text, format, values);
    va_end(values);

    if (capture->remark_count < MAX_REMARKS) {
        capture->remarks[capture->remark_count++] = remark;
    }
    if (is_guess) {
        warning("%s: %s", capture->name, remark.text);
    } else {
        notice("%s: %s", capture->name, remark.text);
    }
}

void capture_flaw(struct capture *capture, const char *rule, struct phrase text) {
    if (capture->flaw_count < MAX_FLAWS) {
        capture->flaws[capture->flaw_count++] = (struct flaw){rule, text};
    }
}

void warn_of_flaws(const struct capture *capture) {
    for (size_t i = 0; i < capture->flaw_count; i++) {
        warning("%s: %s", capture->flaws[i].rule, capture->flaws[i].text.text);
    }
}

struct phrase name_of_clock_lane(const struct capture *capture, uint32_t link) {
    if (capture_shape(capture).links == 1) {
        return phrase_of("the clock lane");
    }
    return phrase_of("link %u's clock lane", link);
}

void capture_close(struct capture *capture) {
    input_close(capture->file);
    free((void *)capture->header.table.thresholds);
}
