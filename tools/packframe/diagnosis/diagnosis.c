#include "diagnosis/diagnosis.h"

#include "diagnosis/search.h"

#include <stdlib.h>

#define MOST_MISTAKES 2U

/* A fraction of a second. */
#define EFFORT ((int64_t)24 << 20)

static const struct link_diagnosis *const by_link[] = {
    [PF_LINK_LVDS] = &lvds_diagnosis,
    [PF_LINK_LVDS_DUAL] = &lvds_diagnosis,
    [PF_LINK_EDP] = &edp_diagnosis,
};

/* jeida-24 with its fourth lane stuck at 0 is also jeida-18 in some dither. But it says exactly
 * what every pixel is, where the other allows two codes, so if both fit the evidence is for the
 * first. */
static bool has_sharper_rival(const struct search *search, kind_set kinds) {
    const kind_set rival = (kinds & ~KIND(MAPPING)) | KIND(STUCK_BIT);
    return (kinds & KIND(MAPPING)) != 0 && search_has(search, rival);
}

static void conclude(const struct search *search, struct diagnosis *diagnosis) {
    diagnosis->certain = UINT32_MAX;
    for (size_t i = 0; i < search->found_count; i++) {
        const struct explanation *explanation = &search->found[i];
        if (has_sharper_rival(search, explanation->kinds)) {
            continue;
        }

        diagnosis->certain &= explanation->kinds;
        if (explanation->kinds != 0 && diagnosis->count < MAX_EXPLANATIONS) {
            diagnosis->explanations[diagnosis->count++] = *explanation;
        }
    }
}

/* Stops at the first size that explains anything. A search that runs out of effort may have missed
 * a rival, so what it found does not count. */
static bool search_by_size(const struct link_diagnosis *link, void *state, struct search *search) {
    search->effort = EFFORT;
    for (search->size = 0; search->size <= MOST_MISTAKES; search->size++) {
        if (!link->search(state, search)) {
            return false;
        }
        if (search->effort < 0) {
            search->found_count = 0;
            break;
        }
        if (search->found_count > 0) {
            break;
        }
    }
    return true;
}

/* If nothing makes the capture match the picture, the stream alone may still show a mistake. */
static bool search_with_and_without_picture(const struct link_diagnosis *link, void *state,
                                            struct search *search) {
    search->uses_picture = search->request->show != NULL;
    if (search->uses_picture && !search_by_size(link, state, search)) {
        return false;
    }
    if (search->found_count > 0) {
        return true;
    }

    search->uses_picture = false;
    return search_by_size(link, state, search);
}

bool diagnose_capture(const struct diagnosis_request *request, struct diagnosis *diagnosis) {
    diagnosis->count = 0;
    diagnosis->certain = 0;

    const struct link_diagnosis *link = by_link[request->capture->config.link];
    void *state = link->open(request);
    if (state == NULL) {
        return false;
    }

    struct search search = {.request = request};
    const bool searched = search_with_and_without_picture(link, state, &search);
    link->close(state);

    if (searched && search.found_count > 0) {
        conclude(&search, diagnosis);
    }
    return searched;
}
