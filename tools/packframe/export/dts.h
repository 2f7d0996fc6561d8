/* The parts that the panel nodes of both links are made of. An `indent` is a text of tabs. */
#ifndef EXPORT_DTS_H
#define EXPORT_DTS_H

#include "export/forms.h"

/* The label of the node that write_dts_supply writes. */
#define DTS_SUPPLY_LABEL "panel_supply"

/* A placeholder, for the bindings that require a power-supply. */
void write_dts_supply(struct output *output);

/* A panel-timing node. */
void write_dts_timing(struct output *output, const char *indent, const pf_timing *timing,
                      bool de_is_low);

/* An endpoint that the user has to connect to `peer`. */
void write_dts_endpoint(struct output *output, const char *indent, const char *label,
                        const char *peer);

/* Such as "auo,b140rtn01-0". Warns if it has to hold a placeholder, and says so in *complete. */
struct phrase dts_compatible_of(const struct setup *setup, bool *complete);

#endif
