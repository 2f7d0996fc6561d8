/* An open VCD, as the readers of its buses and of its wires see it. */
#ifndef CAPTURE_VCD_WAVEFORM_H
#define CAPTURE_VCD_WAVEFORM_H

#include "capture/column_names.h"
#include "capture/vcd/catalogue.h"
#include "capture/vcd/changes.h"

struct waveform {
    struct capture *capture;
    struct tokens tokens;
    struct definitions definitions;
    struct catalogue catalogue;
    struct changes changes;
};

/* The columns of --columns. Those past the catalogue's are buses joined from its wires. */
struct column_request {
    size_t columns[MAX_CHOSEN_COLUMNS];
    size_t count;
};

static inline const struct watch *watch_column(struct waveform *waveform, size_t column) {
    return watch_net(&waveform->changes, waveform->catalogue.origins[column].net);
}

#endif
