"""What decides the bits of a stream. config.h and the tool's help describe each setting."""

import ctypes
import dataclasses
import operator
import re
from dataclasses import dataclass
from typing import Any, Optional, Union

from . import abi
from .native import check, library, value_of


@dataclass(frozen=True)
class Timing:
    pixel_clock_khz: int
    hactive: int
    hfront: int
    hsync: int
    hback: int
    vactive: int
    vfront: int
    vsync: int
    vback: int
    hsync_positive: bool = False
    vsync_positive: bool = False

    @property
    def htotal(self) -> int:
        return self.hactive + self.hfront + self.hsync + self.hback

    @property
    def vtotal(self) -> int:
        return self.vactive + self.vfront + self.vsync + self.vback


@dataclass(frozen=True)
class Lvds:
    links: int = 1
    mapping: str = "jeida-18"
    swap_links: bool = False
    mirror: bool = False
    swap_red_blue: bool = False
    invert_de: bool = False
    de_only: bool = False
    invert: tuple[str, ...] = ()  # pairs, such as "lane2" or "link1_clock"


@dataclass(frozen=True)
class Edp:
    lanes: int = 0  # a packer fills a 0 here, or in the rate, with the least that fits
    rate_mbps: int = 0
    bpc: int = 6
    stage: str = "10b"
    tu: int = 64
    default_framing: bool = False
    assr: bool = False
    synchronous: bool = False
    nvid: int = 0
    lane_order: tuple[int, ...] = ()  # the lanes that connector lanes 0, 1... carry
    invert: tuple[str, ...] = ()  # connector lanes, such as "lane2"


@dataclass(frozen=True)
class Config:
    timing: Optional[Timing]  # a decoder can do without
    link: Union[Lvds, Edp]
    dither: str = "fine"
    first_frame: int = 0
    source_bits: int = 8  # of the pixels: 6 for ready codes, 8, 10 or 16

    def with_link(self, **changes: Any) -> "Config":
        """A copy with other link settings, such as stage="framed"."""
        return dataclasses.replace(self, link=dataclasses.replace(self.link, **changes))


def panel_names() -> list[str]:
    names: list[str] = []
    while entry := library().pf_panel_at(len(names)):
        names.append(entry.contents.name.decode())
    return names


def panel(name: str, dither: str = "fine") -> Config:
    """A built-in panel's default timing and link."""
    entry = library().pf_panel_find(name.encode())
    if not entry:
        raise ValueError(f"panel {name!r} is not one of {', '.join(panel_names())}")

    native = abi.pf_config()
    check(library().pf_config_for_panel_sized(native, ctypes.sizeof(native), entry))

    figures = {figure: getattr(native.timing, figure) for figure in abi.TIMING_FIGURES}
    polarities = dict.fromkeys(abi.flag_names(native.timing.flags, abi.TIMING_FLAGS), True)
    timing = Timing(**figures, **polarities)
    if native.link == abi.PF_LINK_EDP:
        return Config(timing, Edp(native.edp_lanes, native.edp_rate_mbps), dither)

    mapping = library().pf_lvds_mapping_name(native.lvds_mapping).decode()
    return Config(timing, Lvds(shape_of(native).links, mapping), dither)


def shape_of(native: abi.pf_config) -> abi.pf_link_shape:
    shape = abi.pf_link_shape(size=ctypes.sizeof(abi.pf_link_shape))
    check(library().pf_get_link_shape(native, shape))
    return shape


def _unsigned(settings: object, name: str) -> int:
    """ctypes would wrap a number that does not fit."""
    value = operator.index(getattr(settings, name))
    if not 0 <= value < 2**32:
        raise ValueError(f"{name} is {value}, which is out of range")
    return value


def _flags(settings: object, names: tuple[str, ...]) -> int:
    return sum(1 << bit for bit, name in enumerate(names) if getattr(settings, name))


def _pair_bit(name: str, shape: abi.pf_link_shape) -> int:
    """As PF_LVDS_LANE_BIT."""
    match = re.fullmatch(r"(?:link ?(\d)[_ ])?(?:lane ?(\d)|clock)", name)
    if match is None:
        raise ValueError(f"{name!r} is no pair; invert takes a tuple such as ('link0_lane2',)")

    link = int(match[1] or 0)
    if link >= shape.links or int(match[2] or 0) >= shape.lanes:
        raise ValueError(f"this link has no pair {name!r}")

    lane = int(match[2] or abi.PF_LVDS_CLOCK_LANE)
    return 1 << (8 * link + lane)


def _set_lvds(native: abi.pf_config, lvds: Lvds) -> None:
    if lvds.links not in (1, 2):
        raise ValueError(f"LVDS has 1 or 2 links, not {lvds.links}")

    native.link = abi.PF_LINK_LVDS_DUAL if lvds.links == 2 else abi.PF_LINK_LVDS
    native.lvds_mapping = value_of(lvds.mapping, "mapping", library().pf_lvds_mapping_name)
    native.lvds_flags = _flags(lvds, abi.LVDS_FLAGS)
    for name in lvds.invert:
        native.lvds_inverted |= _pair_bit(name, shape_of(native))


def _set_edp(native: abi.pf_config, edp: Edp) -> None:
    native.link = abi.PF_LINK_EDP
    native.edp_stage = value_of(edp.stage, "stage", library().pf_edp_stage_name)
    native.edp_flags = _flags(edp, abi.EDP_FLAGS)
    for name in ("lanes", "rate_mbps", "bpc", "tu", "nvid"):
        setattr(native, "edp_" + name, _unsigned(edp, name))

    if edp.lane_order:
        native.edp_lanes = native.edp_lanes or len(edp.lane_order)
        if sorted(edp.lane_order) != list(range(native.edp_lanes)):
            raise ValueError(f"lane_order {edp.lane_order} does not name each lane once")
        native.edp_lane_order = sum(lane << 4 * i for i, lane in enumerate(edp.lane_order))

    for name in edp.invert:
        match = re.fullmatch(r"lane ?([0-3])", name)
        if match is None:
            raise ValueError(f"{name!r} is no eDP lane; invert takes a tuple such as ('lane1',)")
        native.edp_inverted |= 1 << int(match[1])


def to_native(config: Config) -> abi.pf_config:
    native = abi.pf_config()
    check(library().pf_config_init_sized(native, ctypes.sizeof(native)))
    native.dither = value_of(config.dither, "dither", library().pf_dither_mode_name)
    native.first_frame = _unsigned(config, "first_frame")
    deep_formats = {10: abi.PF_XRGB2101010_LE, 16: abi.PF_RGB48_LE}
    if config.source_bits in deep_formats:
        native.pixel_format = deep_formats[config.source_bits]
    else:
        native.source_bits = _unsigned(config, "source_bits")

    if config.timing is not None:
        figures = [_unsigned(config.timing, figure) for figure in abi.TIMING_FIGURES]
        native.timing = abi.pf_timing(*figures, _flags(config.timing, abi.TIMING_FLAGS))

    if isinstance(config.link, Lvds):
        _set_lvds(native, config.link)
    elif isinstance(config.link, Edp):
        _set_edp(native, config.link)
    else:
        raise TypeError(f"the link must be an Lvds or an Edp, not {config.link!r}")
    return native
