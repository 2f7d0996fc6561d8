/* The finder, then the shifter with what it found. The first byte chooses the configuration. */
#include "fuzz.h"

#include <packframe/packframe.h>

static pf_alignment find(const pf_config *config, const pf_align_setup *setup, const uint8_t *words,
                         size_t size, size_t first_piece) {
    void *workspace = malloc(PF_FINDER_WORKSPACE_SIZE);
    pf_finder *finder = NULL;
    require(pf_finder_init(&finder, config, setup, workspace, PF_FINDER_WORKSPACE_SIZE) == PF_OK);
    require(pf_find_boundaries(finder, words, first_piece) == PF_OK);
    require(pf_find_boundaries(finder, words + first_piece, size - first_piece) == PF_OK);

    pf_alignment alignment = {.size = sizeof alignment};
    require(pf_finder_get_alignment(finder, &alignment) == PF_OK);
    free(workspace);
    return alignment;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2) {
        return 0;
    }
    const uint32_t choice = data[0];
    const uint8_t *words = data + 1;
    size--;

    pf_config config;
    require(pf_config_init(&config) == PF_OK);
    config.link = (choice & 3) % 3;
    config.lvds_mapping = choice >> 2 & 1;
    config.edp_lanes = 1U << (choice >> 2 & 3) % 3;
    config.lvds_flags = (choice >> 2) & (PF_LVDS_MIRROR | PF_LVDS_INVERT_DE | PF_LVDS_DE_ONLY);
    const pf_align_setup setup = {
        .size = sizeof setup, .lvds_clocks = choice >> 7, .lvds_clock_slips = {-2}};

    const pf_alignment alignment = find(&config, &setup, words, size, 0);
    const pf_alignment in_pieces = find(&config, &setup, words, size, size / 3);
    require(memcmp(&alignment, &in_pieces, sizeof alignment) == 0);

    /* The shifter refuses a slip of a word or more, which the finder must never give. */
    pf_shifter shifter;
    require(pf_shifter_init(&shifter, &config, &setup, &alignment) == PF_OK);
    uint8_t *out = malloc(size);
    size_t written = 0;
    require(pf_shift_words(&shifter, words, size, out, size, &written) == PF_OK);
    require(written <= size && size - written < (size_t)3 * PF_ALIGN_MAX_CLOCK_SIZE);
    free(out);
    return 0;
}
