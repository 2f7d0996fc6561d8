/* The struct panel_desc of Linux's panel drivers, which points to a mode and says what carries it.
 */
#ifndef DESCRIPTION_NOTATIONS_C_PANEL_DESC_H
#define DESCRIPTION_NOTATIONS_C_PANEL_DESC_H

#include "description/notations/c/initialiser.h"
#include "description/notations/mode_list.h"

/* The variable that holds its modes; empty if the initialiser is no panel_desc. */
struct slice variable_of_panel_desc(const struct c_initialiser *initialiser);

/* `is_first` tells whether no other panel_desc has pointed to that mode yet. */
void apply_panel_desc(const struct c_source *source, const struct c_initialiser *desc,
                      bool is_first, struct described_mode *mode);

#endif
