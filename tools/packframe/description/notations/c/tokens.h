/* The tokens of C source, which may have prose around it. */
#ifndef DESCRIPTION_NOTATIONS_C_TOKENS_H
#define DESCRIPTION_NOTATIONS_C_TOKENS_H

#include "description/notations/scan.h"

/* A name, a number, a string, "<<", ">>" or any one other character; empty at the end. */
struct slice take_c_token(const char **at);

/* The same, but stays where it is. */
struct slice peek_c_token(const char *at);

bool is_c_name(struct slice token);

/* Such as PANEL_FLAGS: capitals, and at least one '_'. */
bool is_macro_name(struct slice token);

/* Splits what is between the brackets that open `text` at its commas. Returns how many parts there
 * are, and stores up to `room`. */
size_t split_c_list(struct slice text, struct slice *parts, size_t room);

/* Overwrites the comments with spaces. */
void blank_c_comments(char *text);

#endif
