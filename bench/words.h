/* The tables of words for hardware. Their workloads' names start with "words/". */
#ifndef WORDS_H
#define WORDS_H

void add_words(void);

#endif
