/* Every notation of a timing, and how each is told from the rest. */
#ifndef DESCRIPTION_NOTATIONS_NOTATION_H
#define DESCRIPTION_NOTATIONS_NOTATION_H

#include "description/input.h"
#include "description/notations/mode_list.h"

#define MAX_NOTATIONS 16

/* One input, in each of the forms that readers take. */
struct input {
    const char *name; /* for messages */
    const struct edid_request *edid;

    const uint8_t *bytes;
    size_t size;

    /* Both are NULL for binary data. */
    char *pasted;  /* after strip_margins; the reader of trees does the rest itself */
    char *patched; /* after strip_markup and apply_patch too */
    bool lost_lines;
};

struct notation {
    const char *id;    /* in JSON */
    const char *title; /* in messages */
    enum input_option option;

    /* Either these two, for a notation that is read here from the patched text, */
    bool (*text_holds)(const char *text);
    bool (*read_text)(struct mode_list *list);

    /* or these. */
    bool (*input_holds)(const struct input *input);
    bool (*read_whole)(struct input *input, struct screen_description *screen);
};

/* Keeps `bytes`, which may be none. Fails only for lack of memory; close the input either way. */
bool open_input(struct input *input, const uint8_t *bytes, size_t size);
void close_input(struct input *input);

/* Lists the notations that the input holds, the one to read first, and returns how many. */
size_t recognise(const struct input *input, const struct notation *found[MAX_NOTATIONS]);

/* Where recognise finds none: the one that the input is a faulty try at, or NULL. */
const struct notation *nearest_notation(const struct input *input);

/* The text notation of --edid, --modeline or --dts. */
const struct notation *notation_of_option(enum input_option option);

/* May take the input's text apart. */
bool read_notation(const struct notation *notation, struct input *input,
                   struct screen_description *screen);

#endif
