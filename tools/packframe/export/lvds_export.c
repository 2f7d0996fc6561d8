#include "export/identifier.h"
#include "export/link_export.h"

static void print_dts_properties(const pf_config *config) {
    puts("\tcompatible = \"panel-lvds\";");
    printf("\tdata-mapping = \"%s\";\n", pf_lvds_mapping_name(config->lvds_mapping));
    if ((config->lvds_flags & PF_LVDS_MIRROR) != 0) {
        puts("\tdata-mirror;");
    }
}

static void print_dts_port(unsigned port, const char *pixels) {
    printf("\n"
           "\t\tport@%u {\n"
           "\t\t\treg = <%u>;\n"
           "\t\t\tdual-lvds-%s-pixels;\n"
           "\t\t};\n",
           port, port, pixels);
}

static void print_dts_ports(const pf_config *config) {
    if (pf_link_shape_of(config).links == 1) {
        return;
    }

    puts("\n"
         "\tports {\n"
         "\t\t#address-cells = <1>;\n"
         "\t\t#size-cells = <0>;");
    print_dts_port(0, "odd"); /* the binding counts pixels from 1 */
    print_dts_port(1, "even");
    puts("\t};");
}

static void print_c_members(const pf_config *config) {
    printf("    .lvds_mapping = PF_LVDS_%s,\n",
           as_constant(pf_lvds_mapping_name(config->lvds_mapping)).text);
    printf("    .lvds_flags = 0x%X,\n", config->lvds_flags);
    printf("    .lvds_inverted = 0x%X,\n", config->lvds_inverted);
}

const struct link_export lvds_export = {
    .print_dts_properties = print_dts_properties,
    .print_dts_ports = print_dts_ports,
    .print_c_members = print_c_members,
};
