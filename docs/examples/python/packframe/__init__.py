"""libpackframe for Python test benches, through ctypes and numpy.

Copy this folder, or put its parent on PYTHONPATH. docs/test-benches.md shows it in use.
"""

from .config import Config, Edp, Lvds, Timing, panel, panel_names
from .decoder import UNDEFINED, Decoder, Facts, Finding, Picture, decode
from .native import LibraryError, PackframeError
from .packer import Packer, pack

__all__ = [
    "Config", "Decoder", "Edp", "Facts", "Finding", "LibraryError", "Lvds", "Packer",
    "PackframeError", "Picture", "Timing", "UNDEFINED", "decode", "pack", "panel", "panel_names",
]
