/* What a built-in panel's datasheet says: limits, power sequence, backlight and connector. */
#ifndef REPORT_DATASHEET_H
#define REPORT_DATASHEET_H

#include <cjson/cJSON.h>
#include <packframe/panel.h>

void print_datasheet(const pf_panel *panel);
void json_add_datasheet(cJSON *object, const pf_panel *panel);

#endif
