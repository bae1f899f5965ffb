"""Shapes that any theory can describe its figures in, their layout, and a writer per format."""
