/* A drm_display_mode initialiser, for a Linux panel driver. */
#include "export/forms.h"
#include "export/identifier.h"
#include "export/panel_facts.h"
#include "report/timing.h"

/* Drivers write each position as a sum, so that the porches can be read off. */
static void write_axis(struct output *output, char axis, uint32_t active, uint32_t front,
                       uint32_t sync, uint32_t back) {
    output_printf(output, "\t.%cdisplay = %u,\n", axis, active);
    output_printf(output, "\t.%csync_start = %u + %u,\n", axis, active, front);
    output_printf(output, "\t.%csync_end = %u + %u + %u,\n", axis, active, front, sync);
    output_printf(output, "\t.%ctotal = %u + %u + %u + %u,\n", axis, active, front, sync, back);
}

bool export_drm(struct output *output, const struct setup *setup,
                const struct export_request *request) {
    const pf_timing *timing = &setup->config.timing;

    output_printf(output, "static const struct drm_display_mode panel_%s_mode = {\n",
                  as_identifier(setup->screen.name).text);
    output_printf(output, "\t.clock = %u,\n", timing->pixel_clock_khz);
    write_axis(output, 'h', timing->hactive, timing->hfront, timing->hsync, timing->hback);
    write_axis(output, 'v', timing->vactive, timing->vfront, timing->vsync, timing->vback);

    const struct picture_size size = picture_size_of(setup, request);
    if (size.width_mm != 0) {
        output_printf(output, "\t.width_mm = %u,\n", size.width_mm);
        output_printf(output, "\t.height_mm = %u,\n", size.height_mm);
    }

    output_printf(output, "\t.flags = DRM_MODE_FLAG_%cHSYNC | DRM_MODE_FLAG_%cVSYNC,\n",
                  hsync_is_positive(timing) ? 'P' : 'N', vsync_is_positive(timing) ? 'P' : 'N');
    output_printf(output, "};\n");
    return true;
}
