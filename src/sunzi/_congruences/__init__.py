"""Residue classes, systems of them, and polynomial equations."""
