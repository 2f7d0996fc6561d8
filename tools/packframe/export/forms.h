/* The writer of each form. One that refuses does so before it has written anything. */
#ifndef EXPORT_FORMS_H
#define EXPORT_FORMS_H

#include "export/export.h"
#include "io/output.h"

typedef bool form_writer(struct output *output, const struct setup *setup,
                         const struct export_request *request);

form_writer export_modeline, export_device_tree, export_c, export_drm, export_edid;

#endif
