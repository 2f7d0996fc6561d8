/* A pf_config initialiser, for firmware that is built without the panels. */
#include "export/identifier.h"
#include "export/link_export.h"

static void write_timing(struct output *output, const pf_timing *timing) {
    output_printf(output, "    .timing = {.pixel_clock_khz = %u,\n", timing->pixel_clock_khz);
    output_printf(output, "               .hactive = %u, .hfront = %u, .hsync = %u, .hback = %u,\n",
                  timing->hactive, timing->hfront, timing->hsync, timing->hback);
    output_printf(output, "               .vactive = %u, .vfront = %u, .vsync = %u, .vback = %u,\n",
                  timing->vactive, timing->vfront, timing->vsync, timing->vback);
    output_printf(output, "               .flags = 0x%X},\n", timing->flags);
}

static void write_word_form(struct output *output, struct word_form form) {
    if (form.bits != 0) {
        output_printf(output, "    .word_bits = %u,\n", form.bits);
    }
    if (form.flags != 0) {
        const bool has_both = is_msb_first(form) && has_clock_lane(form);
        output_printf(output, "    .word_flags = %s%s%s,\n",
                      is_msb_first(form) ? "PF_WORDS_MSB_FIRST" : "", has_both ? " | " : "",
                      has_clock_lane(form) ? "PF_WORDS_CLOCK_LANE" : "");
    }
}

bool export_c(struct output *output, const struct setup *setup,
              const struct export_request *request) {
    (void)request;
    const pf_config *config = &setup->config;

    output_printf(output, "#include <packframe/packframe.h>\n\n");
    output_printf(output, "static const pf_config panel_%s = {\n",
                  as_identifier(setup->screen.name).text);
    output_printf(output, "    .size = sizeof(pf_config),\n");
    write_timing(output, &config->timing);

    output_printf(output, "    .link = PF_LINK_%s,\n",
                  as_constant(pf_link_name(config->link)).text);
    output_printf(output, "    .pixel_format = PF_BYTES_RGB,\n");
    output_printf(output, "    .source_bits = 8,\n");
    link_export_of(config)->write_c_members(output, config);
    write_word_form(output, word_form_of(config));
    output_printf(output, "};\n");
    return true;
}
