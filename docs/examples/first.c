/* Packs one grey frame for a B140RTN01 and writes it to standard output. */
#include <packframe/packframe.h>

#include <stdio.h>
#include <string.h>

static uint8_t pixels[900][1600 * 3];
static uint8_t out[926 * PF_LVDS_LINE_SIZE(3, 1940)];
static uint8_t workspace[PF_LVDS_WORKSPACE_SIZE];

int main(void) {
    memset(pixels, 128, sizeof pixels);

    pf_config config;
    pf_packer *packer = NULL;
    size_t written = 0;
    pf_status status = pf_config_for_panel(&config, pf_panel_find("b140rtn01"));
    if (status == PF_OK) {
        status = pf_packer_init(&packer, &config, workspace, sizeof workspace);
    }
    if (status == PF_OK) {
        status = pf_pack_frame(packer, pixels, sizeof pixels[0], out, sizeof out, &written);
    }
    if (status != PF_OK) {
        fprintf(stderr, "%s\n", pf_status_text(status));
        return 1;
    }
    return fwrite(out, 1, written, stdout) != written;
}
