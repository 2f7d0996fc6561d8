/* A screen as other programs want it. */
#ifndef EXPORT_EXPORT_H
#define EXPORT_EXPORT_H

#include "setup/setup.h"

/* The most that an EDID can state. */
#define MAX_PICTURE_MM 2550U

enum export_form {
    EXPORT_MODELINE,
    EXPORT_DTS,
    EXPORT_C,
    EXPORT_DRM,
    EXPORT_EDID
};

/* Both 0 if unknown. */
struct picture_size {
    uint32_t width_mm, height_mm;
};

static inline bool is_valid_size(struct picture_size size) {
    return size.width_mm >= 1 && size.width_mm <= MAX_PICTURE_MM && size.height_mm >= 1 &&
           size.height_mm <= MAX_PICTURE_MM;
}

struct export_request {
    enum export_form form;
    const char *path;         /* "-" is standard output */
    struct picture_size size; /* overrules the description's */
    bool widen_porches;       /* an EDID may get a porch where the timing has none */
};

/* NULL past the last. */
const char *export_form_name(unsigned index);

/* Whether the setup must be fitted first. Only the C form holds eDP's lanes and rate, so the others
 * need no guess at them, and can describe a panel that is beyond every link of ours. */
bool export_needs_fit(const struct setup *setup, enum export_form form);

/* Writes the export, and warns of what the form cannot say. */
bool export_setup(const struct setup *setup, const struct export_request *request);

#endif
