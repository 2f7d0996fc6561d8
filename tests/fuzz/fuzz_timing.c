/* Built twice: for the reader of source trees alone, and for the recogniser with every reader
 * behind it. What parses must also be safe to size. */
#include "description/device_tree.h"
#include "description/input.h"
#include "fuzz.h"
#include "io/text.h"

#define OPTIONS (INPUT_DEVICE_TREE + 1)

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

static bool read_tree(const uint8_t *data, size_t size, struct screen_description *screen) {
    char *text = text_from_bytes("input", data, size);
    const bool read = text != NULL && parse_device_tree("input", text, screen);
    free(text);
    return read;
}

/* The first byte chooses the option. */
static bool read_any(const uint8_t *data, size_t size, struct screen_description *screen) {
    if (size == 0) {
        return false;
    }

    const struct input_request request = {.option = (enum input_option)(data[0] % OPTIONS)};
    const bool read = read_input_bytes(&request, "input", data + 1, size - 1, screen);
    require(!read || screen->notation != NULL);
    return read;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static struct screen_description screen;
    screen.mode_count = 0;
    screen.notation = NULL;

    const bool read = TREE_ONLY ? read_tree(data, size, &screen) : read_any(data, size, &screen);
    if (read) {
        require(screen.mode_count > 0 && screen.mode_count <= MAX_MODES);
        fit_each_link(&screen.modes[0].timing);
    }
    return 0;
}
