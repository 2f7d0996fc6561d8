"""Finds the shared library, and turns its statuses into exceptions."""

import ctypes
import ctypes.util
import functools
import os
from ctypes import POINTER, c_char_p, c_int, c_size_t, c_uint32, c_void_p
from pathlib import Path
from typing import Any, Callable, Optional

from . import abi


class LibraryError(OSError):
    """The shared library is missing, or is not one that this module can use."""


class PackframeError(ValueError):
    """The library refused a call. `status` is its pf_status."""

    def __init__(self, status: int) -> None:
        super().__init__(library().pf_status_text(status).decode())
        self.status = status


_CONFIG = POINTER(abi.pf_config)
_SETUP = POINTER(abi.pf_decoder_setup)
_PANEL = POINTER(abi.pf_panel)
_OUTPUT = (POINTER(c_void_p), c_size_t, POINTER(c_size_t))  # buffers, capacity, bytes written

# The result, then the arguments.
_PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "pf_status_text": (c_char_p, c_int),
    "pf_dither_mode_name": (c_char_p, c_int),
    "pf_lvds_mapping_name": (c_char_p, c_int),
    "pf_edp_stage_name": (c_char_p, c_int),
    "pf_rule_name": (c_char_p, c_int),
    "pf_panel_at": (_PANEL, c_size_t),
    "pf_panel_find": (_PANEL, c_char_p),
    "pf_config_init_sized": (c_int, _CONFIG, c_size_t),
    "pf_config_for_panel_sized": (c_int, _CONFIG, c_size_t, _PANEL),
    "pf_edp_choose_link": (c_int, _CONFIG),
    "pf_get_link_shape": (c_int, _CONFIG, POINTER(abi.pf_link_shape)),
    "pf_get_sizes": (c_int, _CONFIG, POINTER(abi.pf_sizes)),
    "pf_packer_init": (c_int, POINTER(c_void_p), _CONFIG, c_void_p, c_size_t),
    "pf_packer_frame": (c_uint32, c_void_p),
    "pf_packer_line": (c_uint32, c_void_p),
    "pf_packer_row": (ctypes.c_int32, c_void_p),
    "pf_pack_frame_split": (c_int, c_void_p, c_void_p, ctypes.c_ssize_t, *_OUTPUT),
    "pf_pack_line_split": (c_int, c_void_p, c_void_p, *_OUTPUT),
    "pf_packer_set_edp_80_bits": (c_int, c_void_p, c_char_p),
    "pf_pack_edp_pattern": (c_int, c_void_p, c_int, c_size_t, *_OUTPUT),
    "pf_pack_end": (c_int, c_void_p, *_OUTPUT),
    "pf_decoder_workspace_size": (c_int, _CONFIG, _SETUP, POINTER(c_size_t)),
    "pf_decoder_init": (c_int, POINTER(c_void_p), _CONFIG, _SETUP, c_void_p, c_size_t),
    "pf_decode": (c_int, c_void_p, c_void_p, c_size_t),
    "pf_decode_end": (c_int, c_void_p),
    "pf_decoder_get_facts": (c_int, c_void_p, POINTER(abi.pf_stream_facts)),
}


def _find_library() -> str:
    named = os.environ.get("PACKFRAME_LIBRARY")
    if named:
        return named

    source_tree = Path(__file__).resolve().parent / "../../../.."
    for name in ("libpackframe.so", "libpackframe.dylib", "libpackframe.dll"):
        built = source_tree / "build" / name
        if built.exists():
            return str(built)

    return ctypes.util.find_library("packframe") or "libpackframe.so.1"


@functools.cache
def library() -> ctypes.CDLL:
    """$PACKFRAME_LIBRARY, else the one in this source tree's build/, else the installed one."""
    path = _find_library()
    try:
        loaded = ctypes.CDLL(path)
    except OSError as error:
        raise LibraryError(f"cannot load libpackframe ({error}); install it, or set "
                           "PACKFRAME_LIBRARY to its path") from error

    for name, (result, *arguments) in _PROTOTYPES.items():
        if not hasattr(loaded, name):
            raise LibraryError(f"{path} lacks {name}: it is too old, or leaves that part out")
        function = getattr(loaded, name)
        function.restype = result
        function.argtypes = arguments
    return loaded


def check(status: int) -> None:
    if status != 0:
        raise PackframeError(status)


def value_of(name: str, what: str, namer: Callable[[int], Optional[bytes]]) -> int:
    """Looks a name up through a function such as pf_dither_mode_name."""
    names: list[str] = []
    while (each := namer(len(names))) is not None:
        names.append(each.decode())

    if name not in names:
        raise ValueError(f"{what} {name!r} is not one of {', '.join(names)}")
    return names.index(name)
