"""Finite models: situations, the search for one, and proof that there is none."""
