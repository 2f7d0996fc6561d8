/* What a pass found out about a stream: told, and held against what it should have been. */
#ifndef CAPTURE_FINDINGS_H
#define CAPTURE_FINDINGS_H

#include "capture/fault_log.h"
#include "capture/pass.h"

void announce_findings(const struct capture *capture, const struct pass *pass);
void json_add_findings(cJSON *object, const struct capture *capture, const struct pass *pass);

/* Against a pfs header, a named panel or timing, and any eDP option given. */
void compare_findings(const struct capture *capture, const struct pass *pass,
                      const struct arguments *arguments, struct fault_log *log);

/* Why a capture may hold no line of a picture. */
const char *no_picture_reason(const struct capture *capture);

#endif
