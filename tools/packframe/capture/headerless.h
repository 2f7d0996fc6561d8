/* Works out how to read a capture that has no header, from the request and from its words. */
#ifndef CAPTURE_HEADERLESS_H
#define CAPTURE_HEADERLESS_H

#include "capture/capture.h"
#include "capture/row_layout.h"

/* The pf_link that the options or the panel name, if they name one. */
bool find_named_link(const struct capture *capture, uint32_t *link);

/* Sets the capture's configuration and lanes. */
bool settle_link(struct capture *capture, struct row_layout row);

/* The second step, once the capture's file holds raw words: finds what only those can tell. */
void inspect_words(struct capture *capture);

#endif
