"""Public names of one subject."""

from sunzi import explain
from sunzi._explain.derivation import Derivation

__all__ = ["Derivation", "explain"]
