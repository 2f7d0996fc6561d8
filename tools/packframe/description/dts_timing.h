/* One timing node of a device tree: its properties, and the mode that they make. */
#ifndef DESCRIPTION_DTS_TIMING_H
#define DESCRIPTION_DTS_TIMING_H

#include "description/description.h"
#include "description/dts_syntax.h"

enum timing_property {
    TIMING_HACTIVE,
    TIMING_HFRONT,
    TIMING_HSYNC,
    TIMING_HBACK,
    TIMING_VACTIVE,
    TIMING_VFRONT,
    TIMING_VSYNC,
    TIMING_VBACK,
    TIMING_CLOCK,

    TIMING_FIRST_OPTIONAL,
    TIMING_HSYNC_ACTIVE = TIMING_FIRST_OPTIONAL,
    TIMING_VSYNC_ACTIVE,
    TIMING_DE_ACTIVE,

    TIMING_PROPERTY_COUNT
};

struct timing_value {
    uint32_t number;
    unsigned line; /* 0 if the property is absent */
    bool unreadable;
};

/* Any node is read into one of these, since only its properties tell whether it is a timing. */
struct timing_node {
    char label[DTS_NAME_SIZE];
    unsigned line;
    uint32_t phandle;
    struct timing_value values[TIMING_PROPERTY_COUNT];
    bool interlaced;
};

/* Takes the reader's latest property, if it is one that a timing has. */
void read_timing_property(const struct dts_reader *reader, struct timing_node *node);

bool is_timing_node(const struct timing_node *node);

/* These two take the file's name for their messages. */
bool check_timing_node(const char *file, const struct timing_node *node);
bool add_timing_node(const char *file, const struct timing_node *node,
                     struct screen_description *screen);

#endif
