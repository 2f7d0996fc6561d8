/* The probe's public face. */
#include "operations.h"

#include "../core/growth.h"
#include "../core/memory.h"

#ifndef PF_NO_DECODER

struct pf_probe {
    const struct pf_receiver_operations *operations;
    _Alignas(PF_STATE_ALIGNMENT) uint8_t link_state[PF_PROBE_STATE_SIZE];
};

_Static_assert(_Alignof(pf_probe) + sizeof(pf_probe) <= PF_PROBE_WORKSPACE_SIZE,
               "the probe has outgrown its bound");

pf_status pf_probe_init(pf_probe **probe, const pf_config *config, void *workspace,
                        size_t workspace_size) {
    if (probe == NULL || workspace == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    /* A probe takes what a decoder takes, except that it cannot find the depth out. */
    struct pf_receiver receiver = {0};
    pf_status status = pf_struct_import(&receiver.config, config, PF_CONFIG_GROWTH);
    if (status != PF_OK) {
        return status;
    }
    const struct pf_receiver_operations *operations = NULL;
    struct pf_receiver_needs needs;
    status = pf_receiver_prepare(&receiver, &operations, &needs);
    if (status != PF_OK) {
        return status;
    }
    if (receiver.shape.colour_bits == 0) {
        return PF_ERROR_DEPTH;
    }
    if (workspace_size < PF_PROBE_WORKSPACE_SIZE) {
        return PF_ERROR_WORKSPACE;
    }

    pf_probe *made = pf_aligned(workspace, _Alignof(pf_probe));
    memset(made, 0, sizeof *made);
    made->operations = operations;
    operations->start_probe(made->link_state, &receiver.config, &receiver.shape);

    *probe = made;
    return PF_OK;
}

pf_status pf_probe_clock(pf_probe *probe, const void *words, pf_probe_reading *reading) {
    if (probe == NULL || words == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    const pf_status status = pf_struct_check(reading, PF_PROBE_READING_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    pf_probe_reading whole = {0};
    probe->operations->probe(probe->link_state, words, &whole);
    pf_struct_export(reading, &whole);
    return PF_OK;
}

#endif
