/* Says which parts of a link the tool chose because nothing stated them. */
#ifndef SETUP_GUESSES_H
#define SETUP_GUESSES_H

#include "setup/setup.h"

/* Whether the kind of link, its lanes or its rate is a guess. */
bool link_is_guessed(const struct setup *setup);

/* Such as "link and mapping", or "" if nothing is a guess. */
struct phrase list_guesses(const struct setup *setup);

/* For a fitted setup. Each warning names the option that settles it. */
void warn_of_guesses(const struct setup *setup);

#endif
