#include "capture/headerless.h"
#include "capture/readers.h"
#include "capture/regrouped/regrouped_raw.h"

bool read_raw_capture(struct capture *capture) {
    const struct row_layout no_rows = {0};
    if (!settle_link(capture, no_rows)) {
        return false;
    }

    struct word_form form;
    if (!find_raw_form(capture, &form)) {
        return false;
    }
    if (is_regrouped(form)) {
        return read_regrouped_raw(capture, form);
    }

    doubt_raw_words(capture);
    inspect_words(capture);
    return true;
}
