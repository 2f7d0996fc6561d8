#include "export/export.h"

#include "export/identifier.h"
#include "export/link_export.h"
#include "report/timing.h"

/* A modeline gives positions where a timing has lengths. */
static void print_modeline_axis(uint32_t active, uint32_t front, uint32_t sync, uint32_t total) {
    printf(" %u %u %u %u", active, active + front, active + front + sync, total);
}

static void export_modeline(const struct setup *setup) {
    const pf_timing *timing = &setup->config.timing;
    printf("Modeline \"%s\" %u.%03u", as_identifier(setup->screen.name).text,
           timing->pixel_clock_khz / 1000, timing->pixel_clock_khz % 1000);
    print_modeline_axis(timing->hactive, timing->hfront, timing->hsync, pf_timing_htotal(timing));
    print_modeline_axis(timing->vactive, timing->vfront, timing->vsync, pf_timing_vtotal(timing));
    printf(" %chsync %cvsync\n", hsync_is_positive(timing) ? '+' : '-',
           vsync_is_positive(timing) ? '+' : '-');
}

static void print_dts_cell(const char *name, uint32_t value) {
    printf("\t\t%s = <%u>;\n", name, value);
}

static void print_dts_timing(const pf_config *config) {
    const pf_timing *timing = &config->timing;
    puts("\n\tpanel-timing {");
    printf("\t\tclock-frequency = <%u000>;\n", timing->pixel_clock_khz);

    print_dts_cell("hactive", timing->hactive);
    print_dts_cell("hfront-porch", timing->hfront);
    print_dts_cell("hsync-len", timing->hsync);
    print_dts_cell("hback-porch", timing->hback);

    print_dts_cell("vactive", timing->vactive);
    print_dts_cell("vfront-porch", timing->vfront);
    print_dts_cell("vsync-len", timing->vsync);
    print_dts_cell("vback-porch", timing->vback);

    print_dts_cell("hsync-active", hsync_is_positive(timing));
    print_dts_cell("vsync-active", vsync_is_positive(timing));
    print_dts_cell("de-active", (config->lvds_flags & PF_LVDS_INVERT_DE) == 0);
    puts("\t};");
}

static void export_device_tree(const struct setup *setup) {
    const pf_config *config = &setup->config;
    const struct link_export *link = link_export_of(config);

    printf("/* %s */\n", as_identifier(setup->screen.name).text);
    puts("panel {");
    link->print_dts_properties(config);
    print_dts_timing(config);
    if (link->print_dts_ports != NULL) {
        link->print_dts_ports(config);
    }
    puts("};");
}

static void print_c_timing(const pf_timing *timing) {
    printf("    .timing = {.pixel_clock_khz = %u,\n", timing->pixel_clock_khz);
    printf("               .hactive = %u, .hfront = %u, .hsync = %u, .hback = %u,\n",
           timing->hactive, timing->hfront, timing->hsync, timing->hback);
    printf("               .vactive = %u, .vfront = %u, .vsync = %u, .vback = %u,\n",
           timing->vactive, timing->vfront, timing->vsync, timing->vback);
    printf("               .flags = 0x%X},\n", timing->flags);
}

static void export_c(const struct setup *setup) {
    const pf_config *config = &setup->config;
    puts("#include <packframe/packframe.h>\n");

    printf("static const pf_config panel_%s = {\n", as_identifier(setup->screen.name).text);
    puts("    .size = sizeof(pf_config),");
    print_c_timing(&config->timing);
    printf("    .link = PF_LINK_%s,\n", as_constant(pf_link_name(config->link)).text);
    puts("    .pixel_format = PF_BYTES_RGB,");
    puts("    .source_bits = 8,");
    link_export_of(config)->print_c_members(config);
    puts("};");
}

static const struct {
    const char *name;
    void (*print)(const struct setup *setup);
} forms[] = {
    [EXPORT_MODELINE] = {"modeline", export_modeline},
    [EXPORT_DTS] = {"dts", export_device_tree},
    [EXPORT_C] = {"c", export_c},
    {NULL, NULL},
};

const char *export_form_name(unsigned index) {
    return forms[index].name;
}

void export_setup(const struct setup *setup, enum export_form form) {
    forms[form].print(setup);
}
