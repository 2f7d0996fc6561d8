"""What the Python example's tests share."""

import numpy as np

import packframe as pf

TIMING = pf.Timing(50_000, 96, 8, 8, 48, 12, 2, 2, 3)
MODELINE = "--modeline '50 96 104 112 160 12 14 16 19 -hsync -vsync'"
FIRST_ACTIVE_LINE = 5

SINGLE = pf.Config(TIMING, pf.Lvds(), "truncate")
DUAL = pf.Config(TIMING, pf.Lvds(links=2), "truncate")
EDP = pf.Config(TIMING, pf.Edp(lanes=2, rate_mbps=2700), "truncate")


def noise(timing=TIMING):
    shape = (timing.vactive, timing.hactive, 3)
    return np.random.default_rng(1).integers(0, 256, shape, np.uint8)
