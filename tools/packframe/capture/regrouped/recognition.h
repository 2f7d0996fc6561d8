/* Regrouped words in a table for which no option states a form. */
#ifndef CAPTURE_REGROUPED_RECOGNITION_H
#define CAPTURE_REGROUPED_RECOGNITION_H

#include "capture/columns/signals.h"

/* If the table is nothing but words, as `pack` writes them, and exactly one form makes a picture of
 * them, says so and puts that form in the capture's request. Any buses among the signals must have
 * been surveyed. False once a failure is reported. */
bool recognise_word_form(struct capture *capture, const struct table *table,
                         const struct signals *signals);

/* After a refusal: names --word-bits if any of the signals has the width of such words. */
void suggest_word_bits(const struct capture *capture, const struct signals *signals);

#endif
