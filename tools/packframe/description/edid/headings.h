/* Which connector each EDID of a paste came from. A wrong name is worse than none, so a name counts
 * only where a program's layout, or a title right above, ties it to the dump. */
#ifndef DESCRIPTION_EDID_HEADINGS_H
#define DESCRIPTION_EDID_HEADINGS_H

#include "description/edid/dumps.h"

/* The dumps are in the order of `text`, which need not end in a NUL. */
void name_dumps(const char *text, size_t size, struct dump_list *list);

/* That of a path such as /sys/class/drm/card0-eDP-1/edid; else none. */
struct connector connector_of_path(const char *path);

#endif
