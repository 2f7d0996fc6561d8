/* Unified diffs, from a whole mail down to a few lines that begin with + and -. */
#ifndef DESCRIPTION_TREE_PATCH_H
#define DESCRIPTION_TREE_PATCH_H

#include <stdbool.h>

struct patch_facts {
    bool is_patch;
    unsigned files, hunks; /* of those that were kept, as far as they have headers */
};

/* If `text` is a patch, leaves in place only what the patched files would hold, with a break before
 * each hunk and file. Every line keeps its number. */
struct patch_facts keep_new_side(char *text);

#endif
