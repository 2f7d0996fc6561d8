/* Packs one grey frame for a B140RTN01 and writes it to standard output. */
#include <packframe/packframe.h>

#include <stdio.h>
#include <string.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

/* The panel's raster, without and with blanking, and its data lanes per link. */
#define WIDTH 1600
#define HEIGHT 900
#define HTOTAL 1940
#define VTOTAL 926
#define LANES 3

static uint8_t pixels[HEIGHT][WIDTH * 3];
static uint8_t out[VTOTAL * PF_LVDS_LINE_SIZE(LANES, HTOTAL)];
static uint8_t workspace[PF_LVDS_WORKSPACE_SIZE];

int main(void) {
#ifdef _WIN32
    _setmode(_fileno(stdout), _O_BINARY); /* or each byte 0x0A would gain a 0x0D */
#endif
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
