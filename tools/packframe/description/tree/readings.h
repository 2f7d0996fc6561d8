/* Reads source once for each way that its unknown conditions could go, and compares the results. */
#ifndef DESCRIPTION_TREE_READINGS_H
#define DESCRIPTION_TREE_READINGS_H

#include "description/tree/modes.h"

/* `text` is a cleaned paste. A mode that is not the same in every reading gets a refusal. */
void list_certain_modes(const char *text, struct mode_list *list);

#endif
