/* What some forms must say of the panel itself, taken from the best source that has it. */
#ifndef EXPORT_PANEL_FACTS_H
#define EXPORT_PANEL_FACTS_H

#include "export/export.h"

/* The user's, else the datasheet's, else the description's. */
struct picture_size picture_size_of(const struct setup *setup,
                                    const struct export_request *request);

/* The bits per colour that the panel takes; 0 if nobody has said. */
uint32_t panel_depth_of(const struct setup *setup);

struct panel_identity {
    struct phrase maker; /* an EDID's three letters; "" if unknown */
    uint32_t product;
    struct phrase model; /* as it came, so not safe in any form; "" if unknown */
};

/* A built-in panel on a link that is not its own is unknown: under its name, it would be read back
 * with the wrong link. */
struct panel_identity panel_identity_of(const struct setup *setup);

#endif
