#include "export/identifier.h"
#include "export/link_export.h"

static void print_dts_properties(const pf_config *config) {
    (void)config;
    puts("\tcompatible = \"edp-panel\";");
}

static void print_c_members(const pf_config *config) {
    printf("    .edp_lanes = %u,\n", config->edp_lanes);
    printf("    .edp_rate_mbps = %u,\n", config->edp_rate_mbps);
    printf("    .edp_bpc = %u,\n", config->edp_bpc);
    printf("    .edp_tu = %u,\n", config->edp_tu);
    printf("    .edp_stage = PF_EDP_STAGE_%s,\n",
           as_constant(pf_edp_stage_name(config->edp_stage)).text);
    printf("    .edp_flags = 0x%X,\n", config->edp_flags);
    printf("    .edp_nvid = %u,\n", config->edp_nvid);
}

const struct link_export edp_export = {
    .print_dts_properties = print_dts_properties,
    .print_c_members = print_c_members,
};
