/* The notations that are lines of figures, one to a file. Each holds_ function says nothing; each
 * read_ function lists at least one mode if its holds_ function is true, or fails. */
#ifndef DESCRIPTION_NOTATIONS_READERS_H
#define DESCRIPTION_NOTATIONS_READERS_H

#include "description/notations/mode_list.h"

bool holds_drm_log(const char *text);
bool read_drm_log(struct mode_list *list);

bool holds_modetest(const char *text);
bool read_modetest(struct mode_list *list);

bool holds_xrandr(const char *text);
bool read_xrandr(struct mode_list *list);

bool holds_xorg_mode(const char *text);
bool read_xorg_mode(struct mode_list *list);

bool holds_fbset(const char *text);
bool read_fbset(struct mode_list *list);

bool holds_u_boot(const char *text);
bool read_u_boot(struct mode_list *list);

bool holds_raspberry_pi(const char *text);
bool read_raspberry_pi(struct mode_list *list);

/* Whether one of these starts in that line of `text`. Both could pass for an X modeline. */
bool line_holds_drm_mode(const char *text, const char *line);
bool line_holds_modetest_row(const char *text, const char *line);

#endif
