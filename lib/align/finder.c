/* The finder's public face. */
#include "operations.h"

#include "../core/growth.h"
#include "../core/memory.h"
#include "../link/link.h"

#ifndef PF_NO_DECODER

struct pf_finder {
    const struct pf_finder_operations *operations;
    struct pf_clock_reader reader;
    _Alignas(uint64_t) uint8_t link_state[PF_FINDER_STATE_SIZE];
};

_Static_assert(_Alignof(pf_finder) + sizeof(pf_finder) <= PF_FINDER_WORKSPACE_SIZE,
               "the finder has outgrown its bound");

/* NULL where this build leaves the link out. */
static const struct pf_finder_operations *const operations_by_family[PF_FAMILY_COUNT] = {
#ifndef PF_NO_LVDS
    [PF_FAMILY_LVDS] = &pf_lvds_finder_operations,
#else
    [PF_FAMILY_LVDS] = NULL,
#endif
#ifndef PF_NO_EDP
    [PF_FAMILY_EDP] = &pf_edp_finder_operations,
#endif
};

pf_status pf_finder_init(pf_finder **finder, const pf_config *config, const pf_align_setup *setup,
                         void *workspace, size_t workspace_size) {
    if (finder == NULL || workspace == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    struct pf_align_stream stream;
    const pf_status status = pf_align_describe(&stream, config, setup);
    if (status != PF_OK) {
        return status;
    }
    const struct pf_finder_operations *operations =
        operations_by_family[pf_link_family(&stream.config)];
    if (operations == NULL) {
        return PF_ERROR_NOT_BUILT;
    }
    if (workspace_size < PF_FINDER_WORKSPACE_SIZE) {
        return PF_ERROR_WORKSPACE;
    }

    pf_finder *made = pf_aligned(workspace, _Alignof(pf_finder));
    memset(made, 0, sizeof *made);
    made->operations = operations;
    made->reader = pf_clock_reader_for(&stream.shape);
    operations->start(made->link_state, &stream);

    *finder = made;
    return PF_OK;
}

pf_status pf_find_boundaries(pf_finder *finder, const void *stream, size_t size) {
    if (finder == NULL || stream == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    const uint8_t *piece = stream;
    uint16_t words[PF_ALIGN_MAX_COLUMNS];
    while (pf_read_clock(&finder->reader, &piece, &size, words)) {
        finder->operations->take_clock(finder->link_state, words);
    }
    return PF_OK;
}

pf_status pf_finder_get_alignment(const pf_finder *finder, pf_alignment *alignment) {
    if (finder == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    const pf_status status = pf_struct_check(alignment, PF_ALIGNMENT_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    pf_alignment whole = {0};
    finder->operations->conclude(finder->link_state, &whole);
    pf_struct_export(alignment, &whole);
    return PF_OK;
}

#endif
