#include "setup/export.h"

#include <ctype.h>
#include <stdio.h>

/* Letters, digits and underscores mean nothing special in any of the three languages. */
static struct phrase identifier(const char *name) {
    struct phrase phrase = {""};
    for (size_t i = 0; name[i] != '\0' && i + 1 < sizeof phrase.text; i++) {
        phrase.text[i] = (char)(isalnum((unsigned char)name[i]) ? name[i] : '_');
    }
    return phrase;
}

static void export_modeline(const struct setup *setup) {
    const pf_timing *t = &setup->config.timing;
    printf("Modeline \"%s\" %u.%03u %u %u %u %u %u %u %u %u %chsync %cvsync\n",
           identifier(setup->source.name).text, t->pixel_clock_khz / 1000,
           t->pixel_clock_khz % 1000, t->hactive, t->hactive + t->hfront,
           t->hactive + t->hfront + t->hsync, pf_timing_htotal(t), t->vactive,
           t->vactive + t->vfront, t->vactive + t->vfront + t->vsync, pf_timing_vtotal(t),
           (t->flags & PF_HSYNC_POSITIVE) != 0 ? '+' : '-',
           (t->flags & PF_VSYNC_POSITIVE) != 0 ? '+' : '-');
}

static void export_dual_ports(void) {
    puts("\n\tports {\n\t\t#address-cells = <1>;\n\t\t#size-cells = <0>;");
    for (int port = 0; port < 2; port++) {
        printf("\n\t\tport@%d {\n\t\t\treg = <%d>;\n\t\t\tdual-lvds-%s-pixels;\n\t\t};\n", port,
               port, port == 0 ? "odd" : "even");
    }
    puts("\t};");
}

static void export_device_tree(const struct setup *setup) {
    const pf_config *config = &setup->config;
    const pf_timing *t = &config->timing;
    const bool lvds = config->link != PF_LINK_EDP;
    printf("/* %s */\npanel {\n\tcompatible = \"%s\";\n", identifier(setup->source.name).text,
           lvds ? "panel-lvds" : "edp-panel");
    if (lvds) {
        printf("\tdata-mapping = \"%s\";\n%s", pf_lvds_mapping_name(config->lvds_mapping),
               (config->lvds_flags & PF_LVDS_MIRROR) != 0 ? "\tdata-mirror;\n" : "");
    }
    printf("\n\tpanel-timing {\n\t\tclock-frequency = <%u000>;\n", t->pixel_clock_khz);
    const struct {
        const char *name;
        uint32_t value;
    } cells[] = {
        {"hactive", t->hactive},
        {"hfront-porch", t->hfront},
        {"hsync-len", t->hsync},
        {"hback-porch", t->hback},
        {"vactive", t->vactive},
        {"vfront-porch", t->vfront},
        {"vsync-len", t->vsync},
        {"vback-porch", t->vback},
        {"hsync-active", (t->flags & PF_HSYNC_POSITIVE) != 0},
        {"vsync-active", (t->flags & PF_VSYNC_POSITIVE) != 0},
        {"de-active", (config->lvds_flags & PF_LVDS_INVERT_DE) == 0},
    };
    for (size_t i = 0; i < sizeof cells / sizeof *cells; i++) {
        printf("\t\t%s = <%u>;\n", cells[i].name, cells[i].value);
    }
    puts("\t};");
    if (config->link == PF_LINK_LVDS_DUAL) {
        export_dual_ports();
    }
    puts("};");
}

/* "jeida-18" as JEIDA_18. */
static struct phrase constant(const char *name) {
    struct phrase phrase = identifier(name);
    for (char *at = phrase.text; *at != '\0'; at++) {
        *at = (char)toupper((unsigned char)*at);
    }
    return phrase;
}

static void export_c(const struct setup *setup) {
    const pf_config *c = &setup->config;
    const pf_timing *t = &c->timing;
    printf("#include <packframe/packframe.h>\n\nstatic const pf_config panel_%s = {\n    .size = "
           "sizeof(pf_config),\n",
           identifier(setup->source.name).text);
    printf("    .timing = {.pixel_clock_khz = %u,\n               .hactive = %u, .hfront = %u, "
           ".hsync = %u, .hback = %u,\n"
           "               .vactive = %u, .vfront = %u, .vsync = %u, .vback = %u,\n               "
           ".flags = 0x%X},\n",
           t->pixel_clock_khz, t->hactive, t->hfront, t->hsync, t->hback, t->vactive, t->vfront,
           t->vsync, t->vback, t->flags);
    printf("    .link = PF_LINK_%s,\n    .pixel_format = PF_BYTES_RGB,\n    .source_bits = 8,\n",
           constant(pf_link_name(c->link)).text);
    if (c->link == PF_LINK_EDP) {
        printf("    .edp_lanes = %u,\n    .edp_rate_mbps = %u,\n    .edp_bpc = %u,\n    .edp_tu = "
               "%u,\n"
               "    .edp_stage = PF_EDP_STAGE_%s,\n    .edp_flags = 0x%X,\n    .edp_nvid = %u,\n",
               c->edp_lanes, c->edp_rate_mbps, c->edp_bpc, c->edp_tu,
               constant(pf_edp_stage_name(c->edp_stage)).text, c->edp_flags, c->edp_nvid);
    } else {
        printf("    .lvds_mapping = PF_LVDS_%s,\n    .lvds_flags = 0x%X,\n    .lvds_inverted = "
               "0x%X,\n",
               constant(pf_lvds_mapping_name(c->lvds_mapping)).text, c->lvds_flags,
               c->lvds_inverted);
    }
    puts("};");
}

static const struct {
    const char *name;
    void (*print)(const struct setup *setup);
} forms[] = {[EXPORT_MODELINE] = {"modeline", export_modeline},
             [EXPORT_DTS] = {"dts", export_device_tree},
             [EXPORT_C] = {"c", export_c},
             {NULL, NULL}};

const char *export_form_name(unsigned index) {
    return forms[index].name;
}

void export_setup(const struct setup *setup, unsigned form) {
    forms[form].print(setup);
}
