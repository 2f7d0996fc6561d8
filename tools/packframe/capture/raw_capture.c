#include "capture/headerless.h"
#include "capture/readers.h"

bool read_raw_capture(struct capture *capture) {
    const struct row_layout no_rows = {0};
    if (!settle_link(capture, no_rows)) {
        return false;
    }

    inspect_words(capture);
    return true;
}
