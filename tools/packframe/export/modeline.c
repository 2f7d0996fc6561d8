#include "export/forms.h"
#include "export/identifier.h"
#include "report/timing.h"

/* A modeline gives positions where a timing has lengths. */
static void write_axis(struct output *output, uint32_t active, uint32_t front, uint32_t sync,
                       uint32_t total) {
    output_printf(output, " %u %u %u %u", active, active + front, active + front + sync, total);
}

bool export_modeline(struct output *output, const struct setup *setup,
                     const struct export_request *request) {
    (void)request;
    const pf_timing *timing = &setup->config.timing;

    output_printf(output, "Modeline \"%s\" %u.%03u", as_identifier(setup->screen.name).text,
                  timing->pixel_clock_khz / 1000, timing->pixel_clock_khz % 1000);
    write_axis(output, timing->hactive, timing->hfront, timing->hsync, pf_timing_htotal(timing));
    write_axis(output, timing->vactive, timing->vfront, timing->vsync, pf_timing_vtotal(timing));
    output_printf(output, " %chsync %cvsync\n", hsync_is_positive(timing) ? '+' : '-',
                  vsync_is_positive(timing) ? '+' : '-');
    return true;
}
