/* Cuts a capture's words again at each lane's true boundary. */
#ifndef CAPTURE_ALIGNMENT_H
#define CAPTURE_ALIGNMENT_H

#include "capture/capture.h"

/* Goes by the clock lane if the reader saw one, and by the stream. If a lane has slipped, it
 * replaces the capture's words, and warns with a remark that says by how much. An aligned capture
 * and one of eDP symbols are left as they are. False once a failure is reported. */
bool align_capture(struct capture *capture);

/* The same, but a long capture is searched only if one of a few samples shows a slip. */
bool align_capture_if_slipped(struct capture *capture);

/* For words that were cut from serial bits at an arbitrary place, where a slip is no news. */
bool align_serial_capture(struct capture *capture);

/* Only finds each lane's slip, in wire words, and says nothing. */
bool find_alignment(struct capture *capture, pf_alignment *alignment);

#endif
