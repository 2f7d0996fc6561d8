#include "description/description.h"

struct described_mode *add_mode(struct screen_description *screen, const pf_timing *timing) {
    if (screen->mode_count == MAX_MODES) {
        report_failure(EXIT_BAD_INPUT, "more than the limit of %d modes", MAX_MODES);
        return NULL;
    }

    struct described_mode *mode = &screen->modes[screen->mode_count++];
    *mode = (struct described_mode){.timing = *timing};
    return mode;
}

static void add_remark(struct described_mode *mode, bool is_warning, struct phrase phrase) {
    /* To drop a remark would be to guess in silence. */
    if (mode->remark_count == MAX_MODE_REMARKS) {
        mode->refusal =
            phrase_of("more than %d things about this timing are in doubt", MAX_MODE_REMARKS);
        return;
    }
    mode->remarks[mode->remark_count++] = (struct mode_remark){is_warning, phrase};
}

void add_warning(struct described_mode *mode, const char *format, ...) {
    va_list values;
    va_start(values, format);
    add_remark(mode, true, phrase_of_list(format, values));
    va_end(values);
}

void add_notice(struct described_mode *mode, const char *format, ...) {
    va_list values;
    va_start(values, format);
    add_remark(mode, false, phrase_of_list(format, values));
    va_end(values);
}

double refresh_rate(const pf_timing *timing) {
    return 1000.0 * timing->pixel_clock_khz / pf_timing_htotal(timing) / pf_timing_vtotal(timing);
}
