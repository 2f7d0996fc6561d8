"""Checks the arrays that go to the library."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Pixels = NDArray[np.unsignedinteger[Any]]  # the last axis is R, G, B; uint16 above 8 bits
Words = NDArray[np.unsignedinteger[Any]]  # a row per clock; link 0's lanes, then link 1's


def word_type(word_bytes: int) -> "np.dtype[Any]":
    return np.dtype(f"<u{word_bytes}")


def integers(values: ArrayLike, what: str, least: int, most: int) -> NDArray[Any]:
    """Refuses what a cast would round or wrap."""
    array = np.asarray(values)
    if array.dtype.kind not in "iu":
        raise TypeError(f"{what} must be integers, not {array.dtype}")

    if array.size != 0 and not least <= int(array.min()) <= int(array.max()) <= most:
        raise ValueError(f"{what} must be from {least} to {most}, "
                         f"not {array.min()} to {array.max()}")
    return array
