"""The structs and constants of the C headers. Each struct has its name from there."""

from ctypes import (CFUNCTYPE, POINTER, Structure, c_char_p, c_int32, c_uint8, c_uint32, c_uint64,
                    c_void_p)
from typing import Any

PF_LINK_LVDS, PF_LINK_LVDS_DUAL, PF_LINK_EDP = range(3)
PF_EDP_TPS1, PF_EDP_TPS2, PF_EDP_IDLE, PF_EDP_TPS3, PF_EDP_TPS4 = range(5)
PF_EDP_PRBS7, PF_EDP_80_BIT = range(5, 7)
PF_EDP_TPS2_PERIOD, PF_EDP_TPS3_PERIOD, PF_EDP_TPS4_PERIOD = 10, 34, 252
PF_EDP_IDLE_PERIOD = 8192
PF_EDP_80_BIT_SIZE = 10
PF_LVDS_CLOCK_LANE = 4
PF_FAULT_NOTE = 1
PF_DECODE_DEEP = 4
PF_XRGB2101010_LE = 5
PF_RGB48_LE = 6

# Flags, from bit 0 up: "mirror" is PF_LVDS_MIRROR, and so on.
TIMING_FLAGS = ("hsync_positive", "vsync_positive")
LVDS_FLAGS = ("swap_links", "mirror", "swap_red_blue", "invert_de", "de_only")
EDP_FLAGS = ("default_framing", "assr", "synchronous")
FOUND_FLAGS = ("msa", "enhanced_framing", "scrambling", "synchronous", "training", "idle",
               "dead_hs", "dead_vs", "tps1", "tps2", "tps3", "tps4", "prbs7", "80_bit")
SHOWN_FLAGS = ("hactive", "htotal", "hfront", "hsync", "hback", "hpolarity",
               "vactive", "vtotal", "vfront", "vsync", "vback", "vpolarity")

TIMING_FIGURES = ("pixel_clock_khz", "hactive", "hfront", "hsync", "hback",
                  "vactive", "vfront", "vsync", "vback")


def flag_names(flags: int, names: tuple[str, ...]) -> list[str]:
    return [name for bit, name in enumerate(names) if flags >> bit & 1]


def _uint32(*names: str) -> list[tuple[str, Any]]:
    return [(name, c_uint32) for name in names]


class pf_timing(Structure):
    _fields_ = _uint32(*TIMING_FIGURES, "flags")


class pf_config(Structure):
    _fields_ = [
        *_uint32("size"),
        ("timing", pf_timing),
        *_uint32("link", "layout", "isa", "pixel_format", "source_bits", "dither", "first_frame"),
        ("dither_table", c_void_p),
        *_uint32("lvds_mapping", "lvds_flags", "lvds_inverted"),
        *_uint32("edp_lanes", "edp_rate_mbps", "edp_bpc", "edp_tu", "edp_stage", "edp_flags",
                 "edp_nvid"),
        ("lut", c_void_p),
        *_uint32("word_bits", "word_flags"),
        *_uint32("edp_inverted", "edp_lane_order"),
    ]


class pf_link_shape(Structure):
    _fields_ = _uint32("size", "flags", "links", "lanes", "word_bits", "word_bytes", "colour_bits")


class pf_sizes(Structure):
    _fields_ = [
        *_uint32("size", "buffers", "lanes", "word_bytes", "workspace_bytes", "line_bytes"),
        ("frame_bytes", c_uint64),
    ]


class pf_panel(Structure):
    """Only its first members: the library owns every panel."""

    _fields_ = [*_uint32("size", "flags"), ("name", c_char_p)]


class pf_fault(Structure):
    _fields_ = [
        *_uint32("size", "rule"),
        ("offset", c_uint64),
        ("found", c_uint64),
        ("expected", c_uint64),
        ("text", c_char_p),
        *_uint32("frame", "line"),
        ("lane", c_int32),
        ("flags", c_uint64),
    ]


class pf_decoded_row(Structure):
    _fields_ = [
        *_uint32("size", "y", "width", "bits"),
        ("rgb", c_void_p),
        ("offset", c_uint64),
        *_uint32("flags"),
        ("deep_rgb", c_void_p),
    ]


class pf_decoded_picture(Structure):
    _fields_ = _uint32("size", "height", "whole", "flags")


OnRow = CFUNCTYPE(None, c_void_p, POINTER(pf_decoded_row))
OnPicture = CFUNCTYPE(None, c_void_p, POINTER(pf_decoded_picture))
OnFault = CFUNCTYPE(None, c_void_p, POINTER(pf_fault))


class pf_decoder_setup(Structure):
    _fields_ = [
        *_uint32("size", "flags", "lvds_lanes", "edp_line_symbols"),
        ("context", c_void_p),
        ("on_row", OnRow),
        ("on_picture", OnPicture),
        ("on_fault", OnFault),
    ]


class pf_stream_facts(Structure):
    _fields_ = [
        *_uint32("size", "flags"),
        ("timing", pf_timing),
        *_uint32("bits", "edp_tu", "edp_seed", "edp_mvid", "edp_nvid"),
        ("edp_skew", c_int32 * 4),
        *_uint32("shown", "suggested"),
        ("edp_80_bits", c_uint8 * 10 * 4),
    ]
