"""Public names of one subject."""

__all__: list[str] = []
