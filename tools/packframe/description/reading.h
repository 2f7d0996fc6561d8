/* Reads the description that the user named, and picks one timing from it. */
#ifndef DESCRIPTION_READING_H
#define DESCRIPTION_READING_H

#include "description/completion.h"
#include "description/input.h"

/* It has a panel name, an input, or both; the input then gives the timing. */
struct description_request {
    const char *panel_name; /* or NULL */
    struct input_request input;

    uint32_t mode;
    struct timing_request timing;
};

bool read_description(const struct description_request *request, struct screen_description *screen);

#endif
