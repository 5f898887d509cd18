"""Public names of one subject."""

from sunzi._matrices.matrix import Matrix, Matrix2
from sunzi._matrices.solutions import LinearSolutions

__all__ = ["LinearSolutions", "Matrix", "Matrix2"]
