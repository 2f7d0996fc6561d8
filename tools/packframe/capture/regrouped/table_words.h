/* Copies a table's wide words to scratch files, as raw ones. */
#ifndef CAPTURE_REGROUPED_TABLE_WORDS_H
#define CAPTURE_REGROUPED_TABLE_WORDS_H

#include "capture/columns/rows.h"
#include "capture/regrouped/grouped_words.h"

/* Up to PF_WORDS_MAX_LANES fields have one width, of up to 64 bits; one with flags gets a flag per
 * byte above those. It sets all of *words but the form. Close them either way. */
bool copy_table_words(const struct capture *capture, const struct table *table,
                      const struct fields *fields, uint64_t most_rows, struct grouped_words *words);

void close_table_words(struct grouped_words *words);

#endif
