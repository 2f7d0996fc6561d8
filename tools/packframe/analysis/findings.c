#include "analysis/findings.h"

#include "analysis/link_analysis.h"
#include "cli/json.h"
#include "report/timing.h"

void announce_findings(const struct capture *capture, const struct pass *pass) {
    if (capture->has_header) {
        notice("panel    %s", capture->header.name);
    }
    link_analysis_of(capture)->announce(capture, pass);

    const pf_timing *timing = &pass->facts.timing;
    if (pf_timing_htotal(timing) > timing->hactive) {
        notice("H timing active %u, %s", timing->hactive, describe_horizontal(timing).text);
    }
    if (timing->vactive != 0 && pf_timing_vtotal(timing) > timing->vactive) {
        notice("V timing active %u, %s", timing->vactive, describe_vertical(timing).text);
    }
}

void json_add_findings(cJSON *object, const struct capture *capture, const struct pass *pass) {
    const pf_timing timing = pass_timing(pass);
    json_add_text(object, "name", capture->has_header ? capture->header.name : NULL);
    json_add_text(object, "link", pf_link_name(pass->config.link));
    json_add_number(object, "bpc", pass_depth(pass));
    json_add_timing(cJSON_AddObjectToObject(object, "timing"), &timing);

    link_analysis_of(capture)->add_json(object, pass);
}
