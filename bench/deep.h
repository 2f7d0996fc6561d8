/* The tables of the deep pixel path. Their workloads' names start with "deep/". */
#ifndef DEEP_H
#define DEEP_H

void add_deep(void);

#endif
