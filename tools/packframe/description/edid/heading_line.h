/* What one line between EDIDs says about the connector of the next. */
#ifndef DESCRIPTION_EDID_HEADING_LINE_H
#define DESCRIPTION_EDID_HEADING_LINE_H

#include "description/edid/connector.h"

enum line_kind {
    LINE_PLAIN,   /* empty, or only numbers and such words as "edid-decode (hex):" */
    LINE_OTHER,   /* anything else that leaves the subject as it is */
    LINE_BREAK,   /* changes the subject: a command, or a word of another or an empty connector */
    LINE_TITLE,   /* names what follows at once, as "/sys/class/drm/card0-eDP-1/edid" does */
    LINE_SECTION, /* opens a connector's properties, of which the EDID is one */
};

/* The program that printed a LINE_SECTION, where its sections need a rule of their own. */
enum section_style {
    SECTION_GENERAL,
    SECTION_XRANDR,
    SECTION_XORG
};

struct heading_line {
    enum line_kind kind;
    struct connector connector; /* of a title or a section */
    enum section_style style;

    bool is_path;   /* a title that is a file in sysfs */
    bool is_label;  /* a program's own "EDID:" */
    bool is_mode;   /* it opens with a size, such as 1366x768 */
    bool has_maker; /* Xorg's "Manufacturer:" */
    bool has_words;
};

/* The line need not end in a NUL. */
struct heading_line read_heading_line(const char *start, const char *end);

#endif
