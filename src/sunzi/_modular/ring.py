"""The ring and its elements, under one name."""

from sunzi._modular.modint import ModInt
from sunzi._modular.modulus import Modulus, ModulusLike, ResidueLike, modulus_value, ring_of

__all__ = ["ModInt", "Modulus", "ModulusLike", "ResidueLike", "modulus_value", "ring_of"]
