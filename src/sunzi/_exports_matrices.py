"""Public names of one subject."""

from sunzi._matrices.matrix import Matrix, Matrix2
from sunzi._matrices.recurrences import linear_recurrence
from sunzi._matrices.solutions import LinearSolutions

__all__ = ["LinearSolutions", "Matrix", "Matrix2", "linear_recurrence"]
