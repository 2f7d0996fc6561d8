#include "capture/readers.h"
#include "capture/regrouped/restoring.h"

/* Options may view the words another way, but not cut them up another way. */
static bool keeps_layout(const struct capture *capture) {
    const pf_config *written = &capture->header.config;
    if (capture->request.has_link && capture->request.link != written->link) {
        return false;
    }
    return capture->config.edp_lanes == written->edp_lanes &&
           capture->config.edp_stage == written->edp_stage;
}

static bool check_form_agrees(const struct capture *capture) {
    const struct word_form stated = capture->request.words;
    const struct word_form written = word_form_of(&capture->header.config);
    if ((stated.bits == 0 || stated.bits == written.bits) && (stated.flags & ~written.flags) == 0) {
        return true;
    }

    const struct phrase own = phrase_of("none of them");
    return usage_failure("%s needs no --word-bits, --msb-first or --clock-lane, and says that it "
                         "was packed with %s",
                         capture->name,
                         (is_regrouped(written) ? describe_word_form(written) : own).text);
}

static bool read_regrouped_stream(struct capture *capture) {
    const struct grouped_words words = {
        .file = capture->file,
        .start = capture->start,
        .size = capture->size,
        .form = word_form_of(&capture->header.config),
    };
    capture_found(capture, "its words are those of %s", describe_word_form(words.form).text);
    return read_grouped_words(capture, &words);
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
    set_word_form(&capture->config, (struct word_form){0, 0});
    capture->lanes = pf_link_shape_of(written).lanes;

    if (!apply_link_request(&capture->request, &capture->config)) {
        return false;
    }
    if (!keeps_layout(capture)) {
        return usage_failure("%s says that it is %s; leave out --link, --lanes and --stage",
                             capture->name, describe_link(written).text);
    }
    if (!check_form_agrees(capture)) {
        return false;
    }
    return is_regrouped(word_form_of(written)) ? read_regrouped_stream(capture) : true;
}
