/* What may change while a packer runs. None of it touches the link's state. */
#include "pixel_path.h"
#include "state.h"

static pf_status check_between_frames(const pf_packer *packer) {
    if (packer == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    return packer->line != 0 || packer->ended ? PF_ERROR_ORDER : PF_OK;
}

/* `changed` is the packer's configuration but for its pixel path. */
static pf_status adopt(pf_packer *packer, const pf_config *changed) {
    const pf_status status = pf_check_pixel_path(changed);
    if (status != PF_OK) {
        return status;
    }

    packer->config = *changed;
    pf_describe_rows(&packer->config, &packer->rows);
    return PF_OK;
}

pf_status pf_packer_set_dither(pf_packer *packer, pf_dither_mode dither,
                               const pf_dither_table *dither_table) {
    const pf_status status = check_between_frames(packer);
    if (status != PF_OK) {
        return status;
    }
    if (pf_dither_mode_name(dither) == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    pf_config changed = packer->config;
    changed.dither = dither;
    changed.dither_table = dither_table;
    return adopt(packer, &changed);
}

pf_status pf_packer_set_lut(pf_packer *packer, const pf_lut *lut) {
    const pf_status status = check_between_frames(packer);
    if (status != PF_OK) {
        return status;
    }

    pf_config changed = packer->config;
    changed.lut = lut;
    return adopt(packer, &changed);
}

pf_status pf_packer_set_frame(pf_packer *packer, uint32_t frame) {
    const pf_status status = check_between_frames(packer);
    if (status != PF_OK) {
        return status;
    }

    packer->frame = frame;
    return PF_OK;
}
