"""Reads typed and pasted mathematics into plain integers."""
