/* Holds finished files back, so that a run replaces none until it has written all. */
#ifndef IO_STAGING_H
#define IO_STAGING_H

#include <stdbool.h>

struct temporary;

/* From now on files wait for staging_commit. Without this, each is put in place as it is added. */
void staging_begin(void);

/* Takes a finished file over, even on failure. `name` is for messages. */
bool staging_add(struct temporary *file, const char *name);

/* Puts every waiting file in place. */
bool staging_commit(void);

/* Deletes every waiting file. */
void staging_discard(void);

#endif
