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

__attribute__((format(printf, 3, 0))) static void add_remark(struct capture *capture, bool is_guess,
                                                             const char *format, va_list values) {
    struct remark remark = {.is_guess = is_guess};
    vsnprintf(remark.text, sizeof remark.text, format, values);
    if (capture->remark_count < MAX_REMARKS) {
        capture->remarks[capture->remark_count++] = remark;
    }

    if (is_guess) {
        warning("%s: %s", capture->name, remark.text);
    } else {
        notice("%s: %s", capture->name, remark.text);
    }
}

void capture_found(struct capture *capture, const char *format, ...) {
    va_list values;
    va_start(values, format);
    add_remark(capture, false, format, values);
    va_end(values);
}

void capture_guessed(struct capture *capture, const char *format, ...) {
    va_list values;
    va_start(values, format);
    add_remark(capture, true, format, values);
    va_end(values);
}

void capture_close(struct capture *capture) {
    input_close(capture->file);
    free((void *)capture->header.table.thresholds);
}
