/* Datasheets of dual-link panels often give one link's figures, which are half the screen's. */
#ifndef SETUP_HALVED_H
#define SETUP_HALVED_H

#include <packframe/packframe.h>

/* Warns if `timing` looks like a copy of such figures. `panel` may be NULL. */
void warn_if_halved(const pf_panel *panel, const pf_timing *timing);

#endif
