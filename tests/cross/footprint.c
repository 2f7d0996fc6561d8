/* Links in all that packing needs, and no more, so that its size can be read off. It also holds the
 * workspace to its budget, at compile time. */
#include <packframe/packframe.h>

_Static_assert(PF_LVDS_WORKSPACE_SIZE <= 1024, "1 KiB, and no line at all");
_Static_assert(PF_EDP_WORKSPACE_SIZE(2, 4029) <= 1024 + 2 * PF_EDP_LINE_SIZE(2, 4029),
               "1 KiB and two lines");

typedef void any_function(void);

any_function *const footprint[] = {
    (any_function *)pf_config_init_sized, (any_function *)pf_get_sizes,
    (any_function *)pf_packer_init,       (any_function *)pf_packer_row,
    (any_function *)pf_pack_line,         (any_function *)pf_pack_frame,
    (any_function *)pf_status_text,
#ifndef PF_NO_EDP
    (any_function *)pf_pack_edp_pattern,
#endif
#ifndef PF_NO_PANELS
    (any_function *)pf_panel_find,        (any_function *)pf_config_for_panel_sized,
#endif
};
