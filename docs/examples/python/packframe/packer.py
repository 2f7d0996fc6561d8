"""Pixels in, link words out."""

import ctypes
from typing import Any, Callable, Optional

import numpy as np
from numpy.typing import ArrayLike

from . import abi
from .arrays import Pixels, Words, integers, word_type
from .config import Config, to_native
from .native import check, library

_TRAINING_SYMBOLS = 1000  # of each pattern, as the tool sends, and then to a period's end
_TRAINING_PERIODS = {"tps2": abi.PF_EDP_TPS2_PERIOD, "tps3": abi.PF_EDP_TPS3_PERIOD,
                     "tps4": abi.PF_EDP_TPS4_PERIOD}
_PATTERNS = {"tps1": abi.PF_EDP_TPS1, "d10.2": abi.PF_EDP_TPS1, "tps2": abi.PF_EDP_TPS2,
             "tps3": abi.PF_EDP_TPS3, "tps4": abi.PF_EDP_TPS4, "idle": abi.PF_EDP_IDLE,
             "prbs7": abi.PF_EDP_PRBS7, "80-bit": abi.PF_EDP_80_BIT}


class Packer:
    """One stream, a frame or a line at a time. Each call returns a new array of words."""

    def __init__(self, config: Config) -> None:
        if config.timing is None:
            raise ValueError("a packer needs a timing")
        self._timing = config.timing
        self._bits = config.source_bits

        native = to_native(config)
        if native.link == abi.PF_LINK_EDP:
            check(library().pf_edp_choose_link(native))
        self._sizes = abi.pf_sizes(size=ctypes.sizeof(abi.pf_sizes))
        check(library().pf_get_sizes(native, self._sizes))

        self._workspace = ctypes.create_string_buffer(self._sizes.workspace_bytes)
        self._packer = ctypes.c_void_p()
        check(library().pf_packer_init(self._packer, native, self._workspace, len(self._workspace)))

    @property
    def frame(self) -> int:
        """The dither's frame number of the next line."""
        return int(library().pf_packer_frame(self._packer))

    @property
    def line(self) -> int:
        """The next raster line, from 0 at vertical sync."""
        return int(library().pf_packer_line(self._packer))

    @property
    def row(self) -> Optional[int]:
        """The picture row that the next line shows, or None if it is blank."""
        row = int(library().pf_packer_row(self._packer))
        return row if row >= 0 else None

    def pack_frame(self, picture: ArrayLike) -> Words:
        """`picture` has the shape (vactive, hactive, 3)."""
        pixels = self._pixels(picture, (self._timing.vactive, self._timing.hactive, 3))
        return self._pack(self._sizes.frame_bytes, library().pf_pack_frame_split,
                          pixels.ctypes.data, pixels[0].nbytes)

    def pack_line(self, row: Optional[ArrayLike] = None) -> Words:
        """`row` has the shape (hactive, 3). A blank line needs none."""
        if row is None and self.row is not None:
            raise ValueError(f"line {self.line} needs the pixels of row {self.row}")

        pixels = None if row is None else self._pixels(row, (self._timing.hactive, 3))
        address = None if pixels is None else pixels.ctypes.data
        return self._pack(self._sizes.line_bytes, library().pf_pack_line_split, address)

    def pack_training(self, idle_periods: int = 5, pattern: str = "tps2") -> Words:
        """eDP's TPS1, then `pattern` and idle, which go ahead of the video or between frames."""
        if idle_periods < 0:
            raise ValueError(f"idle_periods is {idle_periods}, which is negative")
        if pattern not in _TRAINING_PERIODS:
            raise ValueError(f"pattern {pattern!r} is not one of {', '.join(_TRAINING_PERIODS)}")

        to_period_end = -_TRAINING_SYMBOLS % _TRAINING_PERIODS[pattern]
        return np.concatenate([
            self.pack_pattern("tps1", _TRAINING_SYMBOLS),
            self.pack_pattern(pattern, _TRAINING_SYMBOLS + to_period_end),
            self.pack_pattern("idle", idle_periods * abi.PF_EDP_IDLE_PERIOD),
        ])

    def pack_pattern(self, pattern: str, symbols: int, bits: Optional[bytes] = None) -> Words:
        """One eDP pattern. `bits` replaces the ten bytes of "80-bit", from this call on."""
        if pattern not in _PATTERNS:
            raise ValueError(f"pattern {pattern!r} is not one of {', '.join(_PATTERNS)}")
        if symbols < 0:
            raise ValueError(f"symbols is {symbols}, which is negative")

        if bits is not None:
            if pattern != "80-bit" or len(bits) != abi.PF_EDP_80_BIT_SIZE:
                raise ValueError("bits are ten bytes, and are for the pattern '80-bit'")
            check(library().pf_packer_set_edp_80_bits(self._packer, bytes(bits)))

        capacity = symbols * self._sizes.lanes * self._sizes.word_bytes
        return self._pack(capacity, library().pf_pack_edp_pattern, _PATTERNS[pattern], symbols)

    def end(self) -> Words:
        """Whatever skewed eDP lanes still hold after the last frame; usually nothing."""
        return self._pack(self._sizes.line_bytes, library().pf_pack_end)

    def _pixels(self, values: ArrayLike, shape: tuple[int, ...]) -> Pixels:
        """The values as the library's pixel format has them."""
        array = integers(values, "pixels", 0, 2**self._bits - 1)
        if array.shape != shape:
            raise ValueError(f"the pixels have the shape {array.shape}, not {shape}")

        if self._bits == 10:
            wide = array.astype(np.uint32)
            words = wide[..., 0] << 20 | wide[..., 1] << 10 | wide[..., 2]
            return np.ascontiguousarray(words, "<u4")
        return np.ascontiguousarray(array, "<u2" if self._bits == 16 else "u1")

    def _pack(self, capacity: int, call: Callable[..., int], *arguments: Any) -> Words:
        out = np.empty(capacity, np.uint8)
        written = ctypes.c_size_t()
        check(call(self._packer, *arguments, ctypes.c_void_p(out.ctypes.data), capacity, written))

        words: Words = out[:written.value].view(word_type(self._sizes.word_bytes))
        return words.reshape(-1, self._sizes.lanes)


def pack(config: Config, picture: ArrayLike, frames: int = 1) -> Words:
    """A whole stream of one still picture."""
    if frames < 1:
        raise ValueError(f"frames is {frames}, and must be 1 or more")

    packer = Packer(config)
    packed = [packer.pack_frame(picture) for _ in range(frames)]
    return np.concatenate([*packed, packer.end()])
