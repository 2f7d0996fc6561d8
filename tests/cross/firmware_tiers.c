/* For a bare build of lib/: the default tier is portable, and the reference is there too and packs
 * the same bytes. */
#include <packframe/packframe.h>

#include <stdio.h>
#include <string.h>

#define LINES 40 /* enough to pass the vertical blanking of each panel below */
#define MAX_SYMBOLS 5700

struct side {
    uint8_t workspace[PF_EDP_WORKSPACE_SIZE(1, MAX_SYMBOLS)];
    uint8_t line[PF_EDP_LINE_SIZE(1, MAX_SYMBOLS)];
    pf_packer *packer;
};

static bool start(struct side *side, const char *panel, pf_isa isa) {
    pf_config config;
    if (pf_config_for_panel(&config, pf_panel_find(panel)) != PF_OK) {
        return false;
    }

    config.isa = isa;
    return pf_packer_init(&side->packer, &config, side->workspace, sizeof side->workspace) == PF_OK;
}

static bool pack_line(struct side *side, const uint8_t *row) {
    return pf_pack_line(side->packer, row, side->line, sizeof side->line, NULL) == PF_OK;
}

static bool tiers_agree(const char *panel) {
    static struct side reference;
    static struct side portable;
    if (!start(&reference, panel, PF_ISA_SCALAR) || !start(&portable, panel, PF_ISA_PORTABLE)) {
        return false;
    }

    static uint8_t ramp[3 * 1366];
    for (size_t i = 0; i < sizeof ramp; i++) {
        ramp[i] = (uint8_t)i;
    }

    for (int line = 0; line < LINES; line++) {
        if (!pack_line(&reference, ramp) || !pack_line(&portable, ramp)) {
            return false;
        }
        if (memcmp(reference.line, portable.line, sizeof reference.line) != 0) {
            return false;
        }
    }

    const bool reached_pixels = pf_packer_row(reference.packer) > 0;
    return reached_pixels;
}

int main(void) {
    printf("default %s, LVDS %s, eDP %s\n", pf_isa_name(pf_isa_best()),
           tiers_agree("b116xw03") ? "agrees" : "FAILS",
           tiers_agree("b140xtt01") ? "agrees" : "FAILS");
    return 0;
}
