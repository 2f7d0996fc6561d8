#include "capture/readers.h"

/* Options may view the words another way, but not cut them up another way. */
static bool keeps_layout(const struct capture *capture) {
    const pf_config *written = &capture->header.config;
    if (capture->request.has_link && capture->request.link != written->link) {
        return false;
    }
    return capture->config.edp_lanes == written->edp_lanes &&
           capture->config.edp_stage == written->edp_stage;
}

bool read_pfs_capture(struct capture *capture) {
    struct pfs_totals totals;
    if (!pfs_read(capture->file, capture->name, &capture->header, &capture->start, &totals)) {
        return false;
    }

    const pf_config *written = &capture->header.config;
    capture->has_header = true;
    capture->size = totals.bytes;
    capture->config = *written;
    capture->lanes = pf_link_shape_of(written).lanes;

    if (!apply_link_request(&capture->request, &capture->config)) {
        return false;
    }
    if (!keeps_layout(capture)) {
        return usage_failure("%s says that it is %s; leave out --link, --lanes and --stage",
                             capture->name, describe_link(written).text);
    }
    return true;
}
