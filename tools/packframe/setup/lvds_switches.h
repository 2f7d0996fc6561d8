/* The LVDS board options that are either on or off. */
#ifndef SETUP_LVDS_SWITCHES_H
#define SETUP_LVDS_SWITCHES_H

#include <stdint.h>

struct lvds_switch {
    const char *name; /* of its option; NULL after the last */
    const char *json_key;
    uint32_t flag; /* in pf_config.lvds_flags */
};

extern const struct lvds_switch lvds_switches[];

#endif
