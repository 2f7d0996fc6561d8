/* libpackframe: 8-bit framebuffers to the symbols of an LVDS or eDP panel cable. base.h has the
 * conventions, and packer.h is the place to start. */
#ifndef PACKFRAME_PACKFRAME_H
#define PACKFRAME_PACKFRAME_H

#include "align.h"
#include "base.h"
#include "config.h"
#include "decode.h"
#include "dither.h"
#include "edid.h"
#include "edp.h"
#include "edp_coding.h"
#include "isa.h"
#include "link.h"
#include "lvds.h"
#include "packer.h"
#include "panel.h"
#include "pixels.h"
#include "probe.h"
#include "timing.h"
#include "words.h"

#endif
