/* The C structs that hold a timing. One paste may have several, of several kinds. */
#ifndef DESCRIPTION_NOTATIONS_C_STRUCTS_H
#define DESCRIPTION_NOTATIONS_C_STRUCTS_H

#include "description/notations/mode_list.h"

bool holds_drm_display_mode(const char *text);
bool holds_display_timing(const char *text);
bool holds_fb_videomode(const char *text);
bool holds_pf_timing(const char *text);

/* Lists those of every kind. */
bool read_c_structs(struct mode_list *list);

#endif
