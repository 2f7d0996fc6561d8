/* Takes away what surrounds and interleaves pasted source. Every line keeps its number. */
#ifndef DESCRIPTION_TREE_PASTE_H
#define DESCRIPTION_TREE_PASTE_H

#include "description/tree/patch.h"

/* In place: drops mail quoting, a patch's marks and comments, and turns code fences into breaks. */
struct patch_facts clean_paste(char *text);

#endif
