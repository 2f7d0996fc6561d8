/* Raw streams that are regrouped, or look it. */
#ifndef CAPTURE_REGROUPED_REGROUPED_RAW_H
#define CAPTURE_REGROUPED_REGROUPED_RAW_H

#include "capture/capture.h"

/* These take a capture whose link is settled, and whose file is still the user's. */

/* The form that the options state, with a clock lane if the words show one. */
bool find_raw_form(struct capture *capture, struct word_form *form);

bool read_regrouped_raw(struct capture *capture, struct word_form form);

/* Warns if the words cannot be the link's own. Leaves the file at its start. */
void doubt_raw_words(struct capture *capture);

#endif
