"""Link words in; pictures, facts, faults and notes out."""

import ctypes
from dataclasses import dataclass
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike

from . import abi
from .arrays import Pixels, integers, word_type
from .config import Config, shape_of, to_native
from .native import LibraryError, check, library

UNDEFINED = -1  # stands for a word with an x or a z in it


@dataclass(frozen=True)
class Finding:
    """A fault or a note. `found` and `expected` are equal if the text says it all."""

    rule: str
    text: str
    offset: int  # in clocks
    frame: int
    line: int
    lane: Optional[str]  # "lane 2", or "link 1 lane 2" on dual LVDS
    found: int
    expected: int

    def __str__(self) -> str:
        place = f"frame {self.frame}, line {self.line}"
        if self.lane is not None:
            place += f", {self.lane}"

        message = f"{place}: {self.rule}: {self.text}"
        if self.found != self.expected:
            message += f" (found {self.found}, expected {self.expected})"
        return message


@dataclass(frozen=True, eq=False)
class Picture:
    rows: list[Pixels]
    bits: int  # per colour: the values are the link's own, so 0 to 63 at 6 bits
    whole: bool  # False if the stream began or ended inside it

    @property
    def pixels(self) -> Pixels:
        """The rows as one array of the shape (height, width, 3)."""
        widths = sorted({len(row) for row in self.rows})
        if len(widths) != 1:
            raise ValueError(f"the rows have the widths {widths}; see .rows, and the faults")
        return np.stack(self.rows)


@dataclass(frozen=True)
class Facts:
    """What the stream has shown so far. A number that it has not shown is 0."""

    timing: dict[str, int]  # only the proven figures, by abi.SHOWN_FLAGS; polarity 1 is positive
    suggested_timing: dict[str, int]  # those that hold if the stream is exactly one frame
    features: frozenset[str]  # of abi.FOUND_FLAGS
    bits: int
    tu: int
    seed: int
    mvid: int
    nvid: int
    skew: tuple[int, ...]  # symbols by which each eDP lane lags lane 0


def _figures(timing: abi.pf_timing, which: int) -> dict[str, int]:
    figures = {name: getattr(timing, name) for name in abi.TIMING_FIGURES}
    positive = abi.flag_names(timing.flags, abi.TIMING_FLAGS)
    for axis in "hv":
        parts = ("active", "front", "sync", "back")
        figures[axis + "total"] = sum(figures[axis + part] for part in parts)
        figures[axis + "polarity"] = int(axis + "sync_positive" in positive)
    return {name: figures[name] for name in abi.flag_names(which, abi.SHOWN_FLAGS)}


class Decoder:
    """Takes a stream in pieces of any size. A broken stream raises nothing: see `faults`.

    The three lists grow as the stream goes on, and a long test may clear them.
    """

    def __init__(self, config: Config) -> None:
        self.pictures: list[Picture] = []
        self.faults: list[Finding] = []
        self.notes: list[Finding] = []  # legal or harmless, but unlike what the packer sends
        self._rows: list[Pixels] = []
        self._bits = 0

        native = to_native(config)
        self._shape = shape_of(native)
        self._is_edp = native.link == abi.PF_LINK_EDP
        if self._shape.lanes == 0:
            raise ValueError("a decoder needs the number of eDP lanes")

        # The setup is kept because it keeps the callbacks alive.
        self._setup = abi.pf_decoder_setup(
            size=ctypes.sizeof(abi.pf_decoder_setup), flags=abi.PF_DECODE_DEEP,
            on_row=abi.OnRow(self._on_row), on_picture=abi.OnPicture(self._on_picture),
            on_fault=abi.OnFault(self._on_fault))
        size = ctypes.c_size_t()
        check(library().pf_decoder_workspace_size(native, self._setup, size))

        self._workspace = ctypes.create_string_buffer(size.value)
        self._decoder = ctypes.c_void_p()
        check(library().pf_decoder_init(self._decoder, native, self._setup, self._workspace, size))

        # A library that refuses our facts would also give the callbacks shorter structs.
        facts = abi.pf_stream_facts(size=ctypes.sizeof(abi.pf_stream_facts))
        if library().pf_decoder_get_facts(self._decoder, facts) != 0:
            raise LibraryError("libpackframe is older than this module")

    def feed(self, words: ArrayLike) -> None:
        """`words` has the shape (clocks, lanes), or (lanes,) for one clock."""
        dtype = word_type(self._shape.word_bytes)
        array = integers(words, "words", UNDEFINED, np.iinfo(dtype).max)
        lanes = self._shape.links * self._shape.lanes
        if array.ndim not in (1, 2) or array.shape[-1] != lanes:
            raise ValueError(f"the words have the shape {array.shape}, not (clocks, {lanes})")

        # UNDEFINED wraps to all ones, and the library takes a set top bit as undefined.
        stream = np.ascontiguousarray(array, dtype)
        check(library().pf_decode(self._decoder, stream.ctypes.data, stream.nbytes))

    def end(self) -> None:
        """Delivers what is still held, which may include the last picture."""
        check(library().pf_decode_end(self._decoder))

    @property
    def facts(self) -> Facts:
        facts = abi.pf_stream_facts(size=ctypes.sizeof(abi.pf_stream_facts))
        check(library().pf_decoder_get_facts(self._decoder, facts))
        return Facts(
            timing=_figures(facts.timing, facts.shown),
            suggested_timing=_figures(facts.timing, facts.suggested),
            features=frozenset(abi.flag_names(facts.flags, abi.FOUND_FLAGS)),
            bits=facts.bits, tu=facts.edp_tu, seed=facts.edp_seed,
            mvid=facts.edp_mvid, nvid=facts.edp_nvid,
            skew=tuple(facts.edp_skew[:self._shape.lanes]) if self._is_edp else ())

    def _on_row(self, _context: None, pointer: Any) -> None:
        row = pointer.contents
        address, size = (row.deep_rgb, 2) if row.bits > 8 else (row.rgb, 1)
        rgb = ctypes.string_at(address, 3 * row.width * size)
        self._rows.append(np.frombuffer(rgb, f"=u{size}").reshape(-1, 3))
        self._bits = row.bits

    def _on_picture(self, _context: None, pointer: Any) -> None:
        self.pictures.append(Picture(self._rows, self._bits, bool(pointer.contents.whole)))
        self._rows = []

    def _on_fault(self, _context: None, pointer: Any) -> None:
        fault = pointer.contents
        findings = self.notes if fault.flags & abi.PF_FAULT_NOTE else self.faults
        findings.append(Finding(
            library().pf_rule_name(fault.rule).decode(), fault.text.decode(), fault.offset,
            fault.frame, fault.line, self._lane_name(fault.lane), fault.found, fault.expected))

    def _lane_name(self, column: int) -> Optional[str]:
        if column < 0:
            return None
        link, lane = divmod(column, self._shape.lanes)
        return f"link {link} lane {lane}" if self._shape.links > 1 else f"lane {lane}"


def decode(config: Config, words: ArrayLike) -> Decoder:
    """A decoder that has taken a whole stream."""
    decoder = Decoder(config)
    decoder.feed(words)
    decoder.end()
    return decoder
