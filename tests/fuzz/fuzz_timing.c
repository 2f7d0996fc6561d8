/* Built twice: PARSER is parse_modelines or parse_device_tree. What parses must also be safe to
 * size. */
#include "description/device_tree.h"
#include "description/modeline.h"
#include "fuzz.h"
#include "io/text.h"

/* A timing that a link's own fitting accepts must pass the library's check. */
static void fit_each_link(const pf_timing *timing) {
    pf_config config;
    require(pf_config_init(&config) == PF_OK);
    config.isa = PF_ISA_SCALAR;
    config.dither = PF_DITHER_TRUNCATE;
    config.timing = *timing;

    config.link = PF_LINK_LVDS_DUAL;
    if (pf_lvds_even_timing(&config.timing) == PF_OK) {
        require(pf_config_check(&config) == PF_OK);
    }

    config.link = PF_LINK_EDP;
    if (pf_edp_choose_link(&config) == PF_OK) {
        require(pf_config_check(&config) == PF_OK);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static struct screen_description screen;
    screen.mode_count = 0;
    screen.link = (struct link_statement){0};

    char *text = text_from_bytes("input", data, size);
    if (text != NULL && PARSER("input", text, &screen)) {
        require(screen.mode_count > 0 && screen.mode_count <= MAX_MODES);
        fit_each_link(&screen.modes[0].timing);
    }
    free(text);
    return 0;
}
