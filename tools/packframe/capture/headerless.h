/* Works out how to read a capture that has no header, from the options and from its words. */
#ifndef CAPTURE_HEADERLESS_H
#define CAPTURE_HEADERLESS_H

#include "capture/capture.h"
#include "capture/hex_reader.h"

/* `first` is a text's first row, which shows the lanes; NULL for raw words. */
bool settle_link(struct capture *capture, const struct arguments *arguments,
                 const struct hex_row *first);

/* Tells eDP's 10-bit codes from symbols, in a capture's raw words. */
void find_stage(struct capture *capture);

#endif
