#include "setup/lvds_switches.h"

#include <packframe/lvds.h>

const struct lvds_switch lvds_switches[] = {
    {"swap-links", "swap_links", PF_LVDS_SWAP_LINKS},
    {"mirror", "mirror", PF_LVDS_MIRROR},
    {"swap-red-blue", "swap_red_blue", PF_LVDS_SWAP_RED_BLUE},
    {"invert-de", "invert_de", PF_LVDS_INVERT_DE},
    {"de-only", "de_only", PF_LVDS_DE_ONLY},
    {0},
};
