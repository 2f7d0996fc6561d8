/* A screen as other programs want it: a modeline, a device-tree node or a C initialiser. */
#ifndef EXPORT_EXPORT_H
#define EXPORT_EXPORT_H

#include "setup/setup.h"

enum export_form {
    EXPORT_MODELINE,
    EXPORT_DTS,
    EXPORT_C
};

const char *export_form_name(unsigned index);

/* Prints to standard output. */
void export_setup(const struct setup *setup, enum export_form form);

#endif
