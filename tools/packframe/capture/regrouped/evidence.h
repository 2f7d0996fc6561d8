/* Whether grouped words are of some form, judged by the first of them. These print nothing but a
 * failure to read. */
#ifndef CAPTURE_REGROUPED_EVIDENCE_H
#define CAPTURE_REGROUPED_EVIDENCE_H

#include "capture/regrouped/grouped_words.h"

/* Past the training and the vertical blanking at the start of any panel's stream. */
#define EVIDENCE_CLOCKS ((uint64_t)1 << 19)

/* Makes *supposed the capture, on the link of that family whose rows have so many columns. It owns
 * nothing. False if there is no such link, or if the user named the other family. */
bool suppose_link(const struct capture *capture, enum link_family family, struct word_form form,
                  size_t columns, struct capture *supposed);

/* Whether they give rows of pixels with hardly a fault, on the capture's link. */
bool test_for_picture(const struct capture *capture, const struct grouped_words *words,
                      bool *passes);

/* Whether each link's last lane is a clock lane, if they are read as having one. */
bool test_for_clock_lanes(const struct capture *capture, const struct grouped_words *words,
                          bool *passes);

/* Warns if they give a picture only in the other bit order than the one stated. */
bool doubt_bit_order(struct capture *capture, const struct grouped_words *words);

#endif
