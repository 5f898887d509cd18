"""Reads a caller's numbers into the store for residues in bulk, or says what is wrong with them."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Mapping, Set, Sized
from itertools import chain, islice
from typing import Any

from sunzi._base.arguments import refuse_frame, wrong_type
from sunzi._base.display import brief
from sunzi._base.errors import modulus_mismatch
from sunzi._base.memory import require_bytes
from sunzi._base.options import checkpoint, paced
from sunzi._base.table import Table
from sunzi._kernels import for_modulus, vectors
from sunzi._modular.modint import ModInt
from sunzi._modular.modulus import Modulus, ModulusLike, ring_of

_CHUNK = 2**16


def read_residues(
    values: Any, modulus: ModulusLike | None, name: str
) -> tuple[Modulus, vectors.Vector]:
    """Return the ring and entries. A missing modulus is that of the first ModInt."""
    if type(values) is not list:
        if _is_mod_array(values):
            return _same_ring(values._ring, modulus), values._entries
        _require_iterable(values, name)
    if modulus is None:
        values = values if isinstance(values, Sized | Modulus) else _as_list(values, name)
        if (modulus := ring_among(values)) is None:
            raise TypeError(f"modulus is missing: give one, or put a ModInt among the {name}")
    ring = ring_of(modulus)
    store = for_modulus(vectors.Vector, m := ring.value)
    if type(values) is list and len(values) <= 256 and m.bit_length() <= 4096:
        try:
            return ring, store(m, values)
        except TypeError:
            return ring, store(m, _representatives(values, ring, name))
    return ring, _read(store(m), values, ring, name)


def listed(values: Any, name: str) -> Any:
    """Return values that have an order, in a form that has a length and can be read twice."""
    if type(values) is list or _is_mod_array(values):
        return values
    _require_iterable(values, name)
    if isinstance(values, Set | Mapping):
        raise wrong_type(values, name, "a sequence")
    return _as_list(values, name)


def ring_among(values: Any) -> Modulus | None:
    """Return the ring of the first ModInt, if there is one."""
    if _is_mod_array(values):
        return ring_of(values._ring)
    if isinstance(values, range | Table) or _numpy_kind(values) not in ("", "O"):
        return None
    return next((value.ring for value in paced(values, 2**16) if type(value) is ModInt), None)


def _is_mod_array(values: object) -> bool:
    return isinstance(values, Sized) and hasattr(values, "_stored") and hasattr(values, "_ring")


def _require_iterable(values: Any, name: str) -> None:
    refuse_frame(values, name)
    is_scalar = _numpy_kind(values) and not values.ndim
    if is_scalar or isinstance(values, str) or not isinstance(values, Iterable):
        raise wrong_type(values, name, "a sequence of integers")


def _as_list(values: Iterable[Any], name: str) -> list[Any]:
    return list(chain.from_iterable(_chunks(iter(values), 48, name)))


def _same_ring(ring: Modulus, modulus: ModulusLike | None) -> Modulus:
    if modulus is not None and (given := ring_of(modulus)) != ring:
        raise modulus_mismatch(given.value, ring.value)
    return ring


def _read(like: vectors.Vector, values: Any, ring: Modulus, name: str) -> vectors.Vector:
    count = _length(values)
    require_bytes(count * like.entry_bytes, f"{brief(count)} {name} modulo {brief(like.modulus)}")
    if isinstance(values, range):
        if values.step == 1:
            return like.counting(values.start, count)
        return like.counting(0, count).times(values.step).plus(values.start)
    if (words := _words_of(values, name)) is not None:
        if like.entry_bytes == 8:
            return like.like(words)
        values = words
    parts = [
        _read_chunk(like, chunk, ring, name)
        for chunk in _chunks(iter(values), like.entry_bytes, name)
    ]
    return parts[0] if len(parts) == 1 else like.joined(parts)


def _length(values: object) -> int:
    """Return the number of values, or 0 if only reading them can tell."""
    if isinstance(values, range):
        return (values[-1] - values[0]) // values.step + 1 if values else 0
    if isinstance(values, Modulus):
        return values.value
    return len(values) if isinstance(values, Sized) else 0


def _numpy_kind(values: Any) -> str:
    """Return the letter for the type of a NumPy array's entries, or "" for anything else."""
    numpy = sys.modules.get("numpy")
    return values.dtype.kind if numpy and isinstance(values, numpy.ndarray) else ""


def _words_of(values: Any, name: str) -> memoryview | None:
    """Return a Table or a NumPy array as 64-bit words, if that is how its values are stored."""
    if isinstance(values, Table):
        return values._values if isinstance(values._values, memoryview) else None
    if not (kind := _numpy_kind(values)):
        return None
    if values.ndim != 1:
        raise ValueError(f"{name} must have one dimension, got an array of shape {values.shape}")
    if kind == "O" or not len(values) or hasattr(values, "mask"):
        return None
    if kind not in "biu":
        raise TypeError(f"{name} must be integers, not an array of {values.dtype}")
    words = values.astype("uint64" if kind == "u" else "int64", order="C", copy=False)
    view = memoryview(words).cast("B")
    return view.cast("Q") if kind == "u" else view.cast("q")


def _chunks(iterator: Iterator[Any], entry_bytes: int, name: str) -> Iterator[list[Any]]:
    """Yield lists of the values, within the limits on time and size, since they may never end."""
    size = 0
    while chunk := list(islice(iterator, 1 + _CHUNK * 8 // entry_bytes)):
        require_bytes(size := size + len(chunk) * entry_bytes, f"reading the {name}")
        yield chunk
        checkpoint()


def _read_chunk(like: vectors.Vector, chunk: list[Any], ring: Modulus, name: str) -> vectors.Vector:
    try:
        return like.like(chunk)
    except TypeError:
        return like.like(_representatives(chunk, ring, name))


def _representatives(values: list[Any], ring: Modulus, name: str) -> list[int]:
    what = f"each of the {name}"
    return [ring._representative(value, what) for value in values]
