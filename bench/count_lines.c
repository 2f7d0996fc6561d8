/* Packs LINES active lines of PANEL, for instructions.sh to count what more lines cost. */
#include <packframe/packframe.h>

#ifndef PANEL
#define PANEL "b116xw03"
#define LINES 2
#define ISA PF_ISA_AUTO
#endif

static uint8_t workspace[PF_EDP_WORKSPACE_SIZE(1, 8192)];
static uint8_t line[PF_EDP_LINE_SIZE(1, 8192)];
static uint8_t row[3 * 1920];

int main(void) {
    pf_config config;
    pf_packer *packer = NULL;
    pf_status status = pf_config_for_panel(&config, pf_panel_find(PANEL));
    config.isa = ISA;
    config.timing.vsync = 1;
    config.timing.vback = 0;
    if (status == PF_OK) {
        status = pf_packer_init(&packer, &config, workspace, sizeof workspace);
    }

    for (int i = 0; i <= LINES && status == PF_OK; i++) {
        status = pf_pack_line(packer, row, line, sizeof line, NULL);
    }
    return status != PF_OK;
}
